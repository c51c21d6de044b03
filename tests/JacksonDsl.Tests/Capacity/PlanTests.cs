using System.Text.Json.Nodes;
using JacksonDsl.Planning;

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

        Assert.True(generated.IsFeasible);
        Assert.True(generated.IsOptimal);
        Assert.True(generated.Analysis.IsStable);
        Assert.True((bool)tool["isFeasible"]);
        Assert.Equal((double)expected["objective"], (double)generated.Objective);
        Assert.Equal((double)expected["objective"], (double)tool["objective"]);
        foreach ((string parameter, JsonNode value) in expected["parameters"].AsObject())
        {
            Assert.Equal((int)value, (int)GeneratedClass.Read((object)generated.Parameters, parameter));
            Assert.Equal((int)value, (int)tool["parameters"][parameter]);
        }
    }

    [Fact]
    public void An_argument_that_is_passed_is_not_chosen()
    {
        string text = Cases.Text("plan/three-tiers");
        GeneratedClass tiers = GeneratedClass.Of(text);

        Assert.Equal(16, (int)tiers.Call("Plan", ("db", 16)).Parameters.Db);
        Assert.Equal(16, (int)Plan(text, "--set", "db=16")["parameters"]["db"]);
        Assert.Throws<ArgumentException>(() => tiers.Call("Plan", ("traffic", -1)));
    }

    [Theory]
    [InlineData("faults/plan-misses-feasible")]
    [InlineData("faults/plan-misses-optimum")]
    public void A_percentile_is_bounded_with_the_entry_shares_of_each_choice(string name)
    {
        JsonNode plan = Plan(Cases.Text(name));
        Assert.Equal(11, (int)plan["parameters"]["batch"]);
        Assert.True((bool)plan["isOptimal"]);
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
        Assert.Equal(1, (int)plan["parameters"]["k"]);
        Assert.Equal(isProven, (bool)plan["isOptimal"]);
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
        Assert.Equal(1, (int)plan["objective"]);
        Assert.False((bool)plan["isOptimal"]);
    }

    [Fact]
    public void A_limit_that_holds_only_within_rounding_rules_nothing_out()
    {
        static string Pool(char name) =>
            $"""
                param {name} = 5, choose = 1..9
                node {name}: time = 0.2, servers = {name}
                source -> {name}: 7
                """;

        string pools = string.Join('\n', "abc".Select(Pool));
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

    /// <summary>The first network alone takes half a minute to solve, so the search must stop inside that.</summary>
    [Fact]
    public void Cancelling_stops_the_solve_that_is_under_way()
    {
        const string Header = "closed network N\nparam n = 100000, choose = 99999..100000\npopulation = n\n";
        string text = Header + LargeNetworks.RingOfPools(60);
        using var cancellation = new Interruption(milliseconds: 200);
        var budget = new Budget(1000, cancellation.Token);

        PlanOutcome plan = new Planner(Parsed.Definition(text), [null], budget).Plan();

        Assert.False(plan.IsFeasible);
        Assert.False(plan.IsOptimal);
        Assert.True(plan.StoppedEarly);
        Assert.Contains("cancelled", plan.Message, StringComparison.Ordinal);
    }

    /// <summary>
    /// The terms in a and b cancel, which no bound can see. So the search soon finds that one server is best, and then
    /// has 10^12 choices left to rule out: a cancellation cannot come too late.
    /// </summary>
    [Fact]
    public void Cancelling_a_generated_search_gives_the_best_plan_so_far()
    {
        const string Text = """
            network Endless
            param staff = 5, choose = 1..9
            param a = 7, whole, choose = 1..1000000
            param b = 7, whole, choose = 1..1000000
            node Desk: rate = 2, servers = staff
            source -> Desk: 1
            minimize staff + (a + b) * (a - b) - a * a + b * b
            """;
        const string Caller = """
            public static class Use
            {
                public static object Plan(System.Threading.CancellationToken token) =>
                    Endless.Plan(maxEvaluations: 50000000, cancellationToken: token);
            }
            """;
        var search = new Project([Text], [Caller]).LoadMethod<Func<CancellationToken, dynamic>>("Use", "Plan");

        // On a busy machine it can come too early, and then the search gets twice as long.
        dynamic plan = null;
        for (int milliseconds = 20; milliseconds < 30_000; milliseconds *= 2)
        {
            using var cancellation = new Interruption(milliseconds);
            plan = search(cancellation.Token);
            if (plan.Objective == 1)
            {
                break;
            }
        }

        Assert.Equal("The search was cancelled. This is the best plan that it found.", (string)plan.Message);
        Assert.True(plan.IsFeasible);
        Assert.True(plan.StoppedEarly);
        Assert.False(plan.IsOptimal);
        Assert.Equal(1, (int)plan.Parameters.Staff);
        Close.Equal(1, plan.Analysis.ResponseTime);
    }

    [Fact]
    [Trait("Category", "Slow")]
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
            double[] times = new double[64];
            for (int servers = 1; servers <= times.Length; servers++)
            {
                Network pool = new NetworkBuilder()
                    .AddNode("A", Station.WithTime(model.Stations[node].Time, servers))
                    .AddSource("A", analysis[node].ArrivalRate)
                    .Build();
                times[servers - 1] = analysis[node].Visits * pool.Analyze().ResponseTime;
            }

            least = AddPool(least, price, times, limit: 0.25);
        }

        JsonNode plan = Plan(text, "--max-evaluations", "10000");
        Assert.True((bool)plan["isOptimal"]);
        Assert.Equal(least.Keys.Min(), (int)plan["objective"]);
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
        Assert.Equal(1, run.Status);
        Assert.False((bool)run.Json["isFeasible"]);
        Assert.Contains(words, (string)run.Json["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so()
    {
        JsonNode limited = Plan(Cases.Text("plan/three-tiers"), "--max-evaluations", "5");
        Assert.True((bool)limited["isFeasible"]);
        Assert.False((bool)limited["isOptimal"]);
        Assert.True((bool)limited["stoppedEarly"]);
    }

    private static JsonNode Plan(string text, params string[] options) =>
        Jnet.On(text, "plan", ["--format", "json", .. options]).Json;

    /// <summary>The least time under a limit at each total price, once a pool of any size is added.</summary>
    private static Dictionary<int, double> AddPool(
        Dictionary<int, double> least,
        int price,
        double[] times,
        double limit
    )
    {
        Dictionary<int, double> next = [];
        foreach ((int priceSoFar, double timeSoFar) in least)
        {
            for (int servers = 1; servers <= times.Length; servers++)
            {
                int total = priceSoFar + servers * price;
                double time = timeSoFar + times[servers - 1];
                if (time < limit && time < next.GetValueOrDefault(total, limit))
                {
                    next[total] = time;
                }
            }
        }

        return next;
    }
}
