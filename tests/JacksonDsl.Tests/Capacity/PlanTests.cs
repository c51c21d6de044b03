using System.Text.Json.Nodes;
using JacksonDsl.Planning;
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
        Assert.True(
            generated.IsFeasible && generated.IsOptimal && generated.Analysis.IsStable && (bool)tool["isFeasible"]
        );
        Assert.Equal(
            ((double)expected["objective"], (double)expected["objective"]),
            ((double)generated.Objective, (double)tool["objective"])
        );
        Assert.All(expected["parameters"].AsObject(), chosen =>
            Assert.Equal(
                ((int)chosen.Value, (int)chosen.Value),
                (
                    (int)GeneratedClass.Read((object)generated.Parameters, chosen.Key),
                    (int)tool["parameters"][chosen.Key]
                )
            )
        );
    }

    [Fact]
    public void An_argument_that_is_passed_is_not_chosen()
    {
        GeneratedClass tiers = GeneratedClass.Of(Cases.Text("plan/three-tiers"));
        Assert.Equal(
            (16, 16),
            (
                (int)tiers.Call("Plan", ("db", 16)).Parameters.Db,
                (int)Plan(Cases.Text("plan/three-tiers"), "--set", "db=16")["parameters"]["db"]
            )
        );
        Assert.Throws<ArgumentException>(() => tiers.Call("Plan", ("traffic", -1)));
    }

    [Theory]
    [InlineData("faults/plan-misses-feasible")]
    [InlineData("faults/plan-misses-optimum")]
    public void A_percentile_is_bounded_with_the_entry_shares_of_each_choice(string name)
    {
        JsonNode plan = Plan(Cases.Text(name));
        Assert.Equal((11, true), ((int)plan["parameters"]["batch"], (bool)plan["isOptimal"]));
    }

    /// <summary>With k = 2 the traffic through B overflows.</summary>
    [Theory]
    [InlineData("maximize k", false)]
    [InlineData("minimize k", true)]
    public void A_choice_that_cannot_be_solved_voids_the_proof_unless_a_bound_rules_it_out(string goal, bool isProven)
    {
        JsonNode plan = Plan(
            $"""
            network N
            param k = 1, whole, choose = 1..2
            node B: time = 1, servers = infinite
            source -> B: 1e200
            B -> exit: 1e-100 ^ k
            B -> B: rest
            {goal}
            """
        );
        Assert.Equal((1, isProven), ((int)plan["parameters"]["k"], (bool)plan["isOptimal"]));
        Assert.Equal(!isProven, ((string)plan["message"]).Contains("could not be solved", StringComparison.Ordinal));
    }

    [Fact]
    public void No_plan_is_called_impossible_while_some_choice_could_not_be_solved()
    {
        JsonNode plan = Plan(
            """
            closed network N
            param users = 5, choose = 5..5
            param k = 1, whole, choose = 1..2
            population = users * 30000 ^ (k - 1)
            node A: rate = 1
            A -> A
            require meanJobs > 100
            """
        );
        Assert.StartsWith("No feasible plan was found. Some choices could not be solved.", (string)plan["message"]);
    }

    [Fact]
    public void A_choice_that_no_method_answers_for_voids_the_proof_too()
    {
        JsonNode plan = Plan(
            """
            network N
            param v = 1, whole, choose = 0..3
            node A: time = 0.5, scv = v
            source -> A: 1
            require quantile(responseTime, 90%) < 5
            maximize v
            """
        );
        Assert.Equal((1, false), ((int)plan["objective"], (bool)plan["isOptimal"]));
    }

    [Fact]
    public void A_limit_that_holds_only_within_rounding_rules_nothing_out()
    {
        string pools = string.Concat(
            "abc".Select(name =>
                $"param {name} = 5, choose = 1..9\nnode {name}: time = 0.2, servers = {name}\nsource -> {name}: 7\n"
            )
        );
        JsonNode plan = Plan(
            $"""
            network N
            {pools}
            node Fixed: time = 0.1
            source -> Fixed: 7
            require Fixed.utilization <= 70%
            minimize a + b + c
            """
        );
        Assert.Equal(6, (int)plan["objective"]);
    }

    /// <summary>A narrow dip lies between the points of the scan, and nothing but the response time ranks the plans.</summary>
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
        Assert.False((bool)plan["isOptimal"] && (double)plan["objective"] > 1.001 / 51.51, plan.ToString());
    }

    /// <summary>The first network alone takes half a minute to solve, so the search must stop inside that.</summary>
    [Fact]
    public void Cancelling_stops_the_solve_that_is_under_way()
    {
        string text =
            "closed network N\nparam n = 100000, choose = 99999..100000\npopulation = n\n"
            + string.Concat(
                Enumerable
                    .Range(0, 60)
                    .Select(node => $"node N{node}: time = 1, servers = 20\nN{node} -> N{(node + 1) % 60}\n")
            );
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        var budget = new Budget(1000, cancellation.Token);

        PlanOutcome plan = new Planner(Parsed.Definition(text), [null], budget).Plan();

        Assert.Equal((false, false, true), (plan.IsFeasible, plan.IsOptimal, plan.StoppedEarly));
        Assert.Contains("cancelled", plan.Message, StringComparison.Ordinal);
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
            (int Price, double Time)[] options =
            [
                .. Enumerable
                    .Range(1, 64)
                    .Select(servers =>
                        (
                            servers * price,
                            analysis[node].Visits
                                * new NetworkBuilder()
                                    .AddNode("A", Station.WithTime(model.Stations[node].Time, servers))
                                    .AddSource("A", analysis[node].ArrivalRate)
                                    .Build()
                                    .Analyze()
                                    .ResponseTime
                        )
                    ),
            ];
            least = least
                .SelectMany(sofar =>
                    options.Select(option => (Price: sofar.Key + option.Price, Time: sofar.Value + option.Time))
                )
                .Where(total => total.Time < 0.25)
                .GroupBy(total => total.Price)
                .ToDictionary(group => group.Key, group => group.Min(total => total.Time));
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
        JsonNode plan = Plan(
            "network N\nparam traffic = 3.00015, choose = 0..1e6\nnode A: rate = 10\nsource -> A: traffic\n" + goals
        );
        Close.Equal(expected, (double)plan["parameters"]["traffic"]);
        Assert.True((bool)plan["isOptimal"]);
    }

    /// <summary>The best split leaves each server spare capacity in proportion to the square root of its rate.</summary>
    [Fact]
    public void A_smooth_minimum_is_solved_to_nine_digits()
    {
        JsonNode plan = Plan(
            Cases
                .Text("open/load-balancer")
                .Replace("share = 0.5", "share = 0.5, choose = 0..1", StringComparison.Ordinal)
                + "\nminimize responseTime"
        );
        Close.Equal(
            (120 - 90 * Math.Sqrt(120) / (Math.Sqrt(120) + Math.Sqrt(70))) / 100,
            (double)plan["parameters"]["share"]
        );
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
        Assert.All("abc".Index(), share =>
            Close.Equal(
                (rates[share.Index] - 40 * Math.Sqrt(rates[share.Index]) / rates.Sum(Math.Sqrt)) / 150,
                (double)plan["parameters"][$"{share.Item}"],
                1e-5
            )
        );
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
        JsonNode plan = Plan(
            "network N\n"
                + string.Concat(
                    all.Select(node =>
                        Invariant(
                            $"param r{node} = 150, choose = 1..400\nnode N{node}: rate = r{node}\nsource -> N{node}: {Flow(node)}\n"
                        )
                    )
                )
                + Invariant(
                    $"require {string.Join(" + ", all.Select(node => Invariant($"{Price(node)} * r{node}")))} <= {needed * generosity}\nminimize responseTime"
                )
        );

        double roots = all.Sum(node => Math.Sqrt(Flow(node) * Price(node)));
        Close.Equal(roots * roots / (needed * (generosity - 1)) / all.Sum(Flow), (double)plan["objective"], 1e-8);
        Assert.All(all, node =>
            Close.Equal(
                Flow(node) + needed * (generosity - 1) / Price(node) * Math.Sqrt(Flow(node) * Price(node)) / roots,
                (double)plan["parameters"][$"r{node}"],
                1e-5
            )
        );
        Assert.Equal(
            (true, false, false),
            ((bool)plan["isFeasible"], (bool)plan["isOptimal"], (bool)plan["stoppedEarly"])
        );
    }

    [Fact]
    public void Whole_and_real_parameters_mix()
    {
        // A lone server carries 10 - 1/0.2 = 5, and two carry 20 sqrt(1/2); the third costs more than it adds.
        JsonNode plan = Plan(
            "network N\nparam n = 1, choose = 1..3\nparam x = 1, choose = 0..99\nnode A: rate = 10, servers = n\nsource -> A: x\nrequire responseTime <= 0.2\nmaximize x - 2 * n^2"
        );
        Close.Equal(20 * Math.Sqrt(0.5) - 8, (double)plan["objective"]);
    }

    [Theory]
    [InlineData(
        "require responseTime < 40ms",
        "'responseTime < 40ms' cannot be met: at the closest, responseTime is 46.84ms"
    )]
    [InlineData(
        "require web + app + db <= 23",
        "'responseTime < 52ms' cannot be met together with 'web + app + db <= 23'"
    )]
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
        Assert.Equal(
            (true, false, true),
            ((bool)limited["isFeasible"], (bool)limited["isOptimal"], (bool)limited["stoppedEarly"])
        );
    }

    private static JsonNode Plan(string text, params string[] options)
    {
        Jnet run = Jnet.On(text, "plan", ["--format", "json", .. options]);
        Assert.True(run.Output.Length > 0, run.Error + text);
        return run.Json;
    }
}
