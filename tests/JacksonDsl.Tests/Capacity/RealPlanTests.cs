using System.Text;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace JacksonDsl.Tests.Capacity;

/// <summary>Plans that choose real parameters, against closed forms.</summary>
public class RealPlanTests
{
    [Theory]
    [InlineData("require responseTime <= 0.3\nmaximize traffic", 10 - 1 / 0.3)]
    [InlineData("require quantile(responseTime, 99%) < 2\nmaximize traffic", 7.697414907005954)]
    [InlineData("maximize traffic", 10)]
    [InlineData("require traffic > 3.0001\nrequire traffic < 3.0002\nminimize meanJobs", 3.0001)]
    public void One_real_parameter_is_solved_to_nine_digits(string goals, double expected)
    {
        JsonNode plan = Plan(
            "network N\nparam traffic = 3.00015, choose = 0..1e6\nnode A: rate = 10\nsource -> A: traffic\n" + goals
        );
        Close.Equal(expected, (double)plan["parameters"]["traffic"]);
        Assert.True((bool)plan["isOptimal"]);
    }

    /// <summary>
    /// The best split leaves each server spare capacity in proportion to the square root of its rate.
    /// </summary>
    [Fact]
    public void A_smooth_minimum_is_solved_to_nine_digits()
    {
        string text = Cases.Text("open/load-balancer").Replace("share = 0.5", "share = 0.5, choose = 0..1");
        JsonNode plan = Plan(text + "\nminimize responseTime");

        double spare = 90 * Math.Sqrt(120) / (Math.Sqrt(120) + Math.Sqrt(70));
        Close.Equal((120 - spare) / 100, (double)plan["parameters"]["share"]);
    }

    [Fact]
    public void Routing_shares_follow_the_same_rule()
    {
        double[] rates = [90, 50, 30, 20];
        JsonNode plan = Plan(
            """
            network N
            param a = 0.4, choose = 0..1
            param b = 0.3, choose = 0..1
            param c = 0.2, choose = 0..1
            node Front: rate = 1000
            node A: rate = 90
            node B: rate = 50
            node C: rate = 30
            node D: rate = 20
            source -> Front: 150
            Front -> A: a
            Front -> B: b
            Front -> C: c
            Front -> D: rest
            minimize responseTime
            """
        );
        foreach ((int server, char share) in "abc".Index())
        {
            double spare = 40 * Math.Sqrt(rates[server]) / rates.Sum(Math.Sqrt);
            Close.Equal((rates[server] - spare) / 150, (double)plan["parameters"][$"{share}"], 1e-5);
        }
    }

    [Theory]
    [InlineData(3, 1.5)]
    [InlineData(8, 1.02)]
    public void Rates_under_a_budget_follow_Kleinrocks_square_root_assignment(int nodes, double generosity)
    {
        static double Flow(int node) => 10 + 7 * node;
        static double Price(int node) => 1 + node * 5 % 4;
        static double Root(int node) => Math.Sqrt(Flow(node) * Price(node));

        int[] all = [.. Enumerable.Range(0, nodes)];
        var text = new StringBuilder("network N\n");
        foreach (int node in all)
        {
            text.Append(Invariant($"param r{node} = 150, choose = 1..400\n"));
            text.Append(Invariant($"node N{node}: rate = r{node}\n"));
            text.Append(Invariant($"source -> N{node}: {Flow(node)}\n"));
        }

        double needed = all.Sum(node => Flow(node) * Price(node));
        string cost = string.Join(" + ", all.Select(node => Invariant($"{Price(node)} * r{node}")));
        text.Append(Invariant($"require {cost} <= {needed * generosity}\nminimize responseTime"));

        JsonNode plan = Plan(text.ToString());

        double surplus = needed * (generosity - 1);
        double roots = all.Sum(Root);
        Close.Equal(roots * roots / surplus / all.Sum(Flow), (double)plan["objective"], 1e-8);
        foreach (int node in all)
        {
            double spare = surplus / Price(node) * Root(node) / roots;
            Close.Equal(Flow(node) + spare, (double)plan["parameters"][$"r{node}"], 1e-5);
        }

        Assert.True((bool)plan["isFeasible"]);
        Assert.False((bool)plan["isOptimal"]);
        Assert.False((bool)plan["stoppedEarly"]);
    }

    [Fact]
    public void Whole_and_real_parameters_mix()
    {
        // A lone server carries 10 - 1/0.2 = 5, and two carry 20 sqrt(1/2); the third costs more than it adds.
        JsonNode plan = Plan(
            """
            network N
            param n = 1, choose = 1..3
            param x = 1, choose = 0..99
            node A: rate = 10, servers = n
            source -> A: x
            require responseTime <= 0.2
            maximize x - 2 * n^2
            """
        );
        Close.Equal(20 * Math.Sqrt(0.5) - 8, (double)plan["objective"]);
    }

    /// <summary>
    /// A narrow dip lies between the points of the scan, and nothing but the response time ranks the plans.
    /// </summary>
    [Fact]
    public void Without_an_objective_a_real_parameter_is_proven_by_its_response_time()
    {
        JsonNode plan = Plan(
            """
            network N
            param x = 0.1, choose = 0..1
            node A: rate = 2 + x + 50 * exp(-((x - 0.51) * 2000)^2)
            source -> A: 1
            """
        );
        bool missesTheDip = (double)plan["objective"] > 1.001 / 51.51;
        Assert.True((bool)plan["isFeasible"]);
        Assert.False(missesTheDip && (bool)plan["isOptimal"], plan.ToString());
    }

    [Fact]
    public void Without_an_objective_the_shortest_response_time_is_proven()
    {
        JsonNode plan = Plan("network N\nparam x = 0.1, choose = 0..1\nnode A: rate = 2 + x\nsource -> A: 1");
        Close.Equal(0.5, (double)plan["objective"]);
        Assert.True((bool)plan["isOptimal"]);
    }

    private static JsonNode Plan(string text) => Jnet.On(text, "plan", "--format", "json").Json;
}
