using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Results;

/// <summary>What generated code answers for networks with classes of job.</summary>
public class GeneratedClassTests
{
    private const string Shop = """
        network Shop
        param browsing = 100
        param buying = 10
        param retry = 20%
        param workers = 3
        class Browse
        class Buy
        class Again
        node Think: time = 0.5, servers = infinite
        node App: time = 0.01, servers = workers, discipline = sharing
        node App[Buy]: time = 0.03
        node Db: rate = 400
        source -> Think[Browse]: browsing
        source -> App[Buy]: buying
        Think -> App -> Db
        Db[Buy] -> App[Again]: retry
        require stable
        require Buy.responseTime < 0.1
        require App[Buy].utilization + Again.meanJobs < Db.meanJobs
        """;

    private const string Curved = """
        network Curved
        param traffic = 1
        class A
        class B
        node Disk: rates = [4, 6, 9]
        source -> Disk[A]: traffic
        source -> Disk[B]: 2
        """;

    /// <summary>The product form holds at the defaults only.</summary>
    private const string Fragile = """
        network Fragile
        param rateOfB = 10.0
        param spread = 1.0
        param burst = 1.0
        class A
        class B
        node Desk: time = 0.1
        node Desk[B]: rate = rateOfB, scv = spread
        source -> Desk[A]: 2, scv = burst
        source -> Desk[B]: 3
        require B.responseTime < 1
        """;

    public static TheoryData<string> KnownCases => Cases.In("classes");

    [Theory]
    [MemberData(nameof(KnownCases))]
    public void The_known_answers_come_through_the_typed_members(string name)
    {
        GeneratedClass generated = GeneratedClass.Of(Cases.Text(name));
        bool isOpen = !Cases.Text(name).Contains("population", StringComparison.Ordinal);
        foreach (CaseRun run in Cases.Runs(name))
        {
            object result = generated.Analyze(run.Arguments);

            Assert.Equal(isOpen, GeneratedClass.IsUnrolled(result));
            foreach ((string query, JsonNode value) in run.Expect["values"].AsObject())
            {
                Close.Equal(Cases.Number(value), GeneratedClasses.Ask(result, query), 1e-9, query);
            }
        }
    }

    [Theory]
    [InlineData("Shop.Analyze(100 + x).Buy.App.ResponseTime + Shop.Analyze(100 + x).Buy.Think.MeanJobs")]
    [InlineData("Shop.Analyze(100 + x)[Shop.Class.Again][Shop.Node.Db].WaitTime")]
    [InlineData("Shop.Analyze(100 + x).Buy.ResponseTime + Shop.Analyze(100 + x).Buy.Throughput")]
    [InlineData("Shop.Analyze(100 + x).Again.MeanJobs + Shop.Analyze(100 + x).App.MeanQueueLength")]
    [InlineData("Shop.Analyze(x, buying: 0).Buy.ResponseTime + Shop.Analyze(0, 0, x / 9).ResponseTime")]
    [InlineData("Shop.Analyze(900 + x).IsStable ? 0 : Shop.Analyze(900 + x).Headroom")]
    [InlineData("1 + Shop.Check(100 + x).Count")]
    [InlineData("Shop.Sensitivity(100 + x).Retry")]
    [InlineData("Curved.Analyze(1 + x).B.Disk.Utilization + Curved.Analyze(1 + x).A.MeanJobs")]
    public void After_the_first_call_it_allocates_nothing(string expression)
    {
        string source = $"public static class Probe {{ public static double Ask(double x) => {expression}; }}";
        var ask = new Project([Shop, Curved], [source]).LoadMethod<Func<double, double>>("Probe", "Ask");
        ask(0);

        long before = GC.GetAllocatedBytesForCurrentThread();
        double answer = ask(1) + ask(2);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal(0, allocated);
        Assert.InRange(answer, double.Epsilon, double.MaxValue);
    }

    [Fact]
    public void A_requirement_of_a_class_that_fails_is_reported()
    {
        UnmetRequirement unmet = Assert.Single(GeneratedClass.Of(Shop).Check(("browsing", 255)));

        Assert.Contains("Buy.responseTime", unmet.ToString());
    }

    [Fact]
    public void Figures_behind_an_overloaded_node_are_labelled()
    {
        dynamic result = GeneratedClass.Of(Shop).Analyze(("browsing", 350));

        Assert.False((bool)result.IsStable);
        Assert.False((bool)result.IsExact);
        Assert.Equal(double.PositiveInfinity, (double)result.Buy.ResponseTime);
        Close.Equal(3 / (3.5 + 0.3 + 0.02), result.Headroom);
    }

    [Theory]
    [InlineData("rateOfB", 5)]
    [InlineData("spread", 2)]
    [InlineData("burst", 2)]
    public void Arguments_that_break_the_product_form_go_to_the_general_solver(string parameter, double value)
    {
        GeneratedClass generated = GeneratedClass.Of(Fragile);

        object broken = generated.Analyze((parameter, value));

        Assert.True(GeneratedClass.IsUnrolled((object)generated.Analyze()));
        Close.Equal(1.0 / (10 - 5), generated.Analyze().B.ResponseTime);
        Assert.Equal(false, GeneratedClass.Read(broken, "IsExact"));
        ClassAgreement.Assert(generated.Model((parameter, value)).Analyze(), broken);
    }

    [Fact]
    public void The_slope_by_such_an_argument_is_not_that_of_the_product_form()
    {
        dynamic slopes = GeneratedClass.Of(Fragile).Call("Sensitivity");

        // Pollaczek and Khinchine's wait is the sum of rate x time^2 x (1 + scv), over twice the idle share.
        Close.Equal(3 * 0.01 / (2 * 0.5), slopes.Spread, 1e-4);
        Assert.False((bool)slopes.IsExact);
    }

    [Fact]
    public void Percentiles_are_those_of_the_general_solver_and_refused_where_it_refuses()
    {
        const string Line = "network Line\nclass A\nclass B\nnode Desk: rate = 10\n";
        dynamic line = GeneratedClass.Of(Line + "source -> Desk[A]: 2\nsource -> Desk[B]: 3").Analyze();
        dynamic shop = GeneratedClass.Of(Shop).Analyze();

        Assert.True((bool)line.B.IsResponseTimeDistributionExact);
        Close.Equal(Math.Log(10) / 5, line.B.ResponseTimeQuantile(0.9));
        Close.Equal(1 - Math.Exp(-5), line.B.ResponseTimeCdf(1));
        Assert.Contains("sharing", Assert.Throws<NotSupportedException>(() => shop.App.WaitTimeCdf(1)).Message);
    }

    [Fact]
    public void A_batch_refuses_a_negative_count_of_visits()
    {
        const string Text = "network N\nparam v = 1.0\narrivals = 1\nnode A: time = 1, servers = infinite, visits = v";
        const string Source =
            "public static class Probe { public static void Run() "
            + "{ var batch = new N.Batch(64); batch.Inputs.V[1] = -1; batch.Analyze(); } }";

        Assert.Throws<ArgumentException>(new Project([Text], [Source]).LoadMethod<Action>("Probe", "Run"));
    }
}
