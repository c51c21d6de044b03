using System.Text.Json.Nodes;
using static System.FormattableString;

namespace JacksonDsl.Tests.Capacity;

public class PlanTests
{
    public static TheoryData<string> Known => Cases.In("plan");

    [Theory]
    [MemberData(nameof(Known))]
    public void The_known_optimum_is_found(string name)
    {
        JsonNode expected = Cases.Json(name)["plan"];
        dynamic generated = GeneratedClass.Of(Cases.Text(name)).Call("Plan");
        JsonNode tool = Plan(Cases.Text(name));
        Assert.True(generated.IsFeasible && generated.IsOptimal && generated.Analysis.IsStable && (bool)tool["isFeasible"]);
        Assert.Equal(((double)expected["objective"], (double)expected["objective"]), ((double)generated.Objective, (double)tool["objective"]));
        Assert.All(expected["parameters"].AsObject(), chosen => Assert.Equal(((int)chosen.Value, (int)chosen.Value), ((int)GeneratedClass.Read((object)generated.Parameters, chosen.Key), (int)tool["parameters"][chosen.Key])));
    }

    [Fact]
    public void An_argument_that_is_passed_is_not_chosen()
    {
        GeneratedClass tiers = GeneratedClass.Of(Cases.Text("plan/three-tiers"));
        Assert.Equal((16, 16), ((int)tiers.Call("Plan", ("db", 16)).Parameters.Db, (int)Plan(Cases.Text("plan/three-tiers"), "--set", "db=16")["parameters"]["db"]));
        Assert.Throws<ArgumentException>(() => tiers.Call("Plan", ("traffic", -1)));
    }

    /// <summary>The sweep visits every point and prunes nothing, so it is the exhaustive search.</summary>
    [Fact]
    public void The_plan_is_the_best_point_of_an_exhaustive_search()
    {
        string[] objectives = ["minimize 3*a + 5*b + 4*c + k", "minimize a + b + c + k", "minimize responseTime", "maximize headroom - a*b/9", "minimize (a - 4)^2 + c + 9 * B.meanJobs + b/k", "maximize A.utilization + k", "minimize b"];
        string[] requirements =
        [
            "responseTime < #", "meanJobs <= 4 * #", "a + b + c + k <= 5 * #", "quantile(responseTime, 95%) < 2.5 * #", "B.utilization > # / 6", "a * c < 6 * #",
            "probability(A.waitTime <= 0.1) > # / 4", "probability(A.jobs = 2, C.jobs < 3) > # / 40", "headroom >= # / 1.5", "quantile(C.jobs, 90%) <= 2 * #",
        ];
        string[] roles = ["rate = 2 * k\nC -> A: 0.1", "time = k / 40\nC -> A: 0.1", "rate = 9\nC -> A: 0.3 / k", "rate = 9\nsource -> B: 1 / k", "rate = k * min(jobs, 3), upTo = 3", "rate = 2, servers = k + a"];
        var random = new Random(5);
        int feasible = 0;
        for (int round = 0; round < 60; round++)
        {
            string objective = objectives[round % objectives.Length];
            string role = roles[round % roles.Length];
            string text = "network N\n" + string.Concat("abck".Select(name => $"param {name} = 4, whole, choose = 1..6\n"))
                + Invariant($"node A: time = {0.2 + random.NextDouble():F2}, servers = a\nnode B: time = 0.7, servers = b\nnode C: time = 0.4, servers = c\nnode D: {role}\n")
                + "source -> A: 2.5\nA -> B: 0.8\nA -> D: 0.2\nB -> C\n" + objective + "\n"
                + string.Concat(Enumerable.Range(0, 2).Select(_ => requirements[random.Next(requirements.Length)]).Where(condition => !(role.Contains("jobs") && condition.Contains("95%")))
                    .Select(condition => "require " + condition.Replace("#", Invariant($"{1.6 + 1.5 * random.NextDouble():F2}"), StringComparison.Ordinal) + "\n"));

            double sign = objective.StartsWith("max", StringComparison.Ordinal) ? -1 : 1;
            (double Cost, double Time)[] points = [.. Jnet.On(text, "sweep", [.. Jnet.Each("--vary", ["a=1..6", "b=1..6", "c=1..6", "k=1..6"]), "--show", objective[9..], "--format", "json"]).Json.AsArray()
                .Where(point => (string)point["status"] == "ok").Select(point => (Math.Round(sign * (double)point["values"][objective[9..]], 11), (double)point["responseTime"])).Order()];
            JsonNode plan = Plan(text);
            Assert.True(points.Length > 0 == (bool)plan["isFeasible"], text);
            if (points is [var best, ..])
            {
                feasible++;
                Assert.True((bool)plan["isOptimal"]);
                Assert.Equal(best.Cost, sign * (double)plan["objective"], 1e-10);
                Close.Equal(best.Time, (double)plan["responseTime"], 1e-11, text);
            }
        }

        Assert.InRange(feasible, 25, 58);
    }

    [Fact]
    public void Ten_pools_match_a_dynamic_program_within_a_small_budget()
    {
        string text = Repository.Read("benchmarks/JacksonDsl.Benchmarks/TenPools.jnet");
        Network model = GeneratedClass.Of(text).Model();
        NetworkAnalysis analysis = model.Analyze();
        int[] prices = [31, 70, 243, 18, 55, 97, 120, 42, 12, 160];

        // The least response time at each total price, one pool after another.
        Dictionary<int, double> least = new() { [0] = 0 };
        foreach ((int node, int price) in prices.Index())
        {
            (int Price, double Time)[] options = [.. Enumerable.Range(1, 64).Select(servers => (servers * price, analysis[node].Visits
                * new NetworkBuilder().AddNode("A", Station.WithTime(model.Stations[node].Time, servers)).AddSource("A", analysis[node].ArrivalRate).Build().Analyze().ResponseTime))];
            least = least.SelectMany(sofar => options.Select(option => (Price: sofar.Key + option.Price, Time: sofar.Value + option.Time))).Where(total => total.Time < 0.25)
                .GroupBy(total => total.Price).ToDictionary(group => group.Key, group => group.Min(total => total.Time));
        }

        JsonNode plan = Plan(text, "--max-evaluations", "10000");
        Assert.Equal((true, least.Keys.Min()), ((bool)plan["isOptimal"], (int)plan["objective"]));
    }

    [Theory]
    [InlineData("require responseTime <= 0.3\nmaximize traffic", 10 - 1 / 0.3)]
    [InlineData("require quantile(responseTime, 99%) < 2\nmaximize traffic", 7.697414907005954)]
    [InlineData("maximize traffic", 10)]
    [InlineData("require traffic > 3.0001\nrequire traffic < 3.0002\nminimize meanJobs", 3.0001)]
    public void One_real_parameter_is_solved_to_nine_digits(string goals, double expected)
    {
        JsonNode plan = Plan("network N\nparam traffic = 3.00015, choose = 0..1e6\nnode A: rate = 10\nsource -> A: traffic\n" + goals);
        Close.Equal(expected, (double)plan["parameters"]["traffic"]);
        Assert.True((bool)plan["isOptimal"]);
    }

    /// <summary>The best split leaves each server spare capacity in proportion to the square root of its rate.</summary>
    [Fact]
    public void A_smooth_minimum_is_solved_to_nine_digits()
    {
        JsonNode plan = Plan(Cases.Text("open/load-balancer").Replace("share = 0.5", "share = 0.5, choose = 0..1", StringComparison.Ordinal) + "\nminimize responseTime");
        Close.Equal((120 - 90 * Math.Sqrt(120) / (Math.Sqrt(120) + Math.Sqrt(70))) / 100, (double)plan["parameters"]["share"]);
    }

    [Fact]
    public void Routing_shares_follow_the_same_rule()
    {
        double[] rates = [90, 50, 30, 20];
        JsonNode plan = Plan("""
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
            """);
        Assert.All("abc".Index(), share => Close.Equal((rates[share.Index] - 40 * Math.Sqrt(rates[share.Index]) / rates.Sum(Math.Sqrt)) / 150, (double)plan["parameters"][$"{share.Item}"], 1e-5));
    }

    [Theory]
    [InlineData(3, 1.5)]
    [InlineData(8, 1.02)]
    public void Rates_under_a_budget_follow_Kleinrocks_square_root_assignment(int nodes, double generosity)
    {
        int[] all = [.. Enumerable.Range(0, nodes)];
        double Flow(int node) => 10 + 7 * node;
        double Price(int node) => 1 + node * 5 % 4;
        double needed = all.Sum(node => Flow(node) * Price(node));
        JsonNode plan = Plan("network N\n" + string.Concat(all.Select(node => Invariant($"param r{node} = 150, choose = 1..400\nnode N{node}: rate = r{node}\nsource -> N{node}: {Flow(node)}\n")))
            + Invariant($"require {string.Join(" + ", all.Select(node => Invariant($"{Price(node)} * r{node}")))} <= {needed * generosity}\nminimize responseTime"));

        double roots = all.Sum(node => Math.Sqrt(Flow(node) * Price(node)));
        Close.Equal(roots * roots / (needed * (generosity - 1)) / all.Sum(Flow), (double)plan["objective"], 1e-8);
        Assert.All(all, node => Close.Equal(Flow(node) + needed * (generosity - 1) / Price(node) * Math.Sqrt(Flow(node) * Price(node)) / roots, (double)plan["parameters"][$"r{node}"], 1e-5));
        Assert.Equal((true, false, false), ((bool)plan["isFeasible"], (bool)plan["isOptimal"], (bool)plan["stoppedEarly"]));
    }

    [Fact]
    public void Whole_and_real_parameters_mix()
    {
        // A lone server carries 10 - 1/0.2 = 5, and two carry 20 sqrt(1/2); the third costs more than it adds.
        JsonNode plan = Plan("network N\nparam n = 1, choose = 1..3\nparam x = 1, choose = 0..99\nnode A: rate = 10, servers = n\nsource -> A: x\nrequire responseTime <= 0.2\nmaximize x - 2 * n^2");
        Close.Equal(20 * Math.Sqrt(0.5) - 8, (double)plan["objective"]);
    }

    [Theory]
    [InlineData("require responseTime < 40ms", "'responseTime < 40ms' cannot be met: at the closest, responseTime is 46.84ms")]
    [InlineData("require web + app + db <= 23", "'responseTime < 52ms' cannot be met together with 'web + app + db <= 23'")]
    [InlineData("source -> Db: 9000/s", "No choice makes the network stable")]
    public void With_no_feasible_plan_the_obstacle_is_named(string added, string words)
    {
        Jnet run = Jnet.On(Cases.Text("plan/three-tiers") + "\n" + added, "plan", "--format", "json");
        Assert.Equal((1, false), (run.Status, (bool)run.Json["isFeasible"]));
        Assert.Contains(words, (string)run.Json["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so()
    {
        JsonNode limited = Plan(Cases.Text("plan/three-tiers"), "--max-evaluations", "5");
        Assert.Equal((true, false, true), ((bool)limited["isFeasible"], (bool)limited["isOptimal"], (bool)limited["stoppedEarly"]));

        dynamic cancelled = GeneratedClass.Of(Cases.Text("plan/three-tiers")).Type.GetMethod("Plan").Invoke(null, [400.0, null, null, null, 1000, new CancellationToken(canceled: true)]);
        Assert.True(cancelled.StoppedEarly && !cancelled.IsOptimal);
        Assert.Contains("cancelled", (string)cancelled.Message, StringComparison.Ordinal);
    }

    private static JsonNode Plan(string text, params string[] options)
    {
        Jnet run = Jnet.On(text, "plan", ["--format", "json", .. options]);
        Assert.True(run.Output.Length > 0, run.Error + text);
        return run.Json;
    }
}
