using JacksonDsl.Queries;

namespace JacksonDsl.Tests.Methods;

public class ClassPercentileTests
{
    /// <summary>Cpu has 4 a second to spare, and Disk 2.</summary>
    private const string Line = """
        network Line
        class Browse
        class Buy
        node Cpu: rate = 10
        node Disk: rate = 4
        source -> Cpu[Browse]: 4
        source -> Cpu[Buy]: 2
        Cpu[Buy] -> Disk

        """;

    [Fact]
    public void A_line_gives_each_class_its_sum_of_exponentials()
    {
        NetworkAnalysis analysis = Analyze(Line);
        double browse = Math.Exp(-4);
        double buy = 2 * Math.Exp(-2) - Math.Exp(-4);

        Close.Equal(Math.Log(100) / 4, analysis.OfClass("Browse").ResponseTimeQuantile(0.99));
        Close.Equal(1 - buy, analysis.OfClass("Buy").ResponseTimeCdf(1));
        Close.Equal(1 - (2 * browse + buy) / 3, analysis.ResponseTimeCdf(1));
        Close.Equal(Math.Log(0.5 / 0.01) / 2, Ask(analysis, Subject.WaitTime, node: 1, jobClass: 1));
        Assert.True(analysis.OfClass("Buy").IsResponseTimeDistributionExact);
        Assert.True(analysis.IsResponseTimeDistributionExact);
    }

    [Theory]
    [InlineData("class Receipt\nDisk[Buy] -> Cpu[Receipt]")]
    [InlineData("node Side: rate = 9\nCpu[Browse] -> Side: 25%\nSide -> Disk: 50%")]
    public void A_return_in_another_class_or_another_classs_way_round_is_not_exact(string more)
    {
        NetworkAnalysis analysis = Analyze(Line + more);

        Assert.False(analysis.OfClass("Buy").IsResponseTimeDistributionExact);
        Assert.False(analysis.IsResponseTimeDistributionExact);
    }

    [Fact]
    public void A_class_with_one_queue_is_exact_beside_a_loop()
    {
        ClassMetrics browse = Analyze(Line + "class Receipt\nDisk[Buy] -> Cpu[Receipt]").OfClass("Browse");

        Assert.True(browse.IsResponseTimeDistributionExact);
        Close.Equal(Math.Log(100) / 2, browse.ResponseTimeQuantile(0.99));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(1001)]
    [InlineData(1002)]
    [InlineData(1003)]
    public void A_class_split_in_two_keeps_its_percentiles(int seed)
    {
        string plain = LoopNetworks.Write(seed);
        NetworkAnalysis whole = Analyze(plain);
        NetworkAnalysis split = Analyze(ClassWaitTests.Split(plain));

        foreach (double level in new[] { 0.5, 0.99 })
        {
            Close.Equal(whole.ResponseTimeQuantile(level), split.ResponseTimeQuantile(level), 1e-6);
            Close.Equal(whole.ResponseTimeQuantile(level), split.OfClass("Two").ResponseTimeQuantile(level), 1e-6);
        }

        Assert.Equal(whole.IsResponseTimeDistributionExact, split.OfClass("One").IsResponseTimeDistributionExact);
    }

    [Fact]
    public void Three_visits_in_three_classes_are_within_the_stated_error()
    {
        NetworkAnalysis analysis = Analyze(
            "network N\nclass A\nclass B\nclass C\nnode Q: time = 0.2\nsource -> Q[A]: 1\nQ[A] -> Q[B] -> Q[C]"
        );
        var run = new OpenClassRun(analysis.Network, visits: 1_000_000);
        var query = new Query(QueryKind.Quantile, [new(Subject.WholeNetwork, Subject.ResponseTime) { Class = 0 }]);

        var range = ErrorRange.Of(query, analysis, 0.99);
        Assert.InRange(run.QuantileOf(0, 0.99), range.Low, range.High);
        Assert.InRange(range.High / range.Low, 1, 1.6);
    }

    [Fact]
    public void Only_the_class_that_meets_a_sharing_node_is_refused()
    {
        NetworkAnalysis analysis = Analyze(Line.Replace("rate = 4", "rate = 4, discipline = sharing, scv = 3"));

        Close.Equal(Math.Log(100) / 4, analysis.OfClass("Browse").ResponseTimeQuantile(0.99));
        AssertRefused("processor sharing, such as 'Disk[Buy]'", analysis);
        Close.Equal(0.125, analysis["Disk"].Probability(2));
    }

    [Fact]
    public void Infinite_servers_give_each_class_its_own_time()
    {
        NetworkAnalysis analysis = Analyze(
            Line.Replace("rate = 10", "rate = 10, servers = infinite\nnode Cpu[Buy]: rate = 1")
        );

        Close.Equal(Math.Log(100), Ask(analysis, Subject.ResponseTime, node: 0, jobClass: 1));
        Close.Equal(1 - 2 * Math.Exp(-1) + Math.Exp(-2), analysis.OfClass("Buy").ResponseTimeCdf(1));
    }

    [Fact]
    public void An_overload_makes_only_its_own_classes_endless()
    {
        NetworkAnalysis analysis = Analyze(Line.Replace("rate = 4", "rate = 1"));

        Assert.Equal(double.PositiveInfinity, analysis.OfClass("Buy").ResponseTimeQuantile(0.5));
        Close.Equal(Math.Log(2) / 4, analysis.OfClass("Browse").ResponseTimeQuantile(0.5));
    }

    [Fact]
    public void Times_by_class_at_a_queue_are_refused_by_name() =>
        AssertRefused("'Cpu' serves in order of arrival", Analyze(Line + "node Cpu[Buy]: rate = 8"));

    [Fact]
    public void Visits_give_a_nodes_times_and_ask_for_routes_for_the_rest()
    {
        NetworkAnalysis analysis = Analyze("network N\nclass Buy: arrivals = 1\nnode Cpu: rate = 5, visits = 3");

        Close.Equal(Math.Log(100) / 2, Ask(analysis, Subject.ResponseTime, node: 0, jobClass: 0));
        AssertRefused("give routes", analysis);
    }

    private static NetworkAnalysis Analyze(string text) => Parsed.Network(text).Analyze();

    private static double Ask(NetworkAnalysis analysis, string time, int node, int jobClass) =>
        new Query(QueryKind.Quantile, [new Subject(node, time) { Class = jobClass }]).Answer(analysis, [0.99]);

    private static void AssertRefused(string reason, NetworkAnalysis analysis)
    {
        ClassMetrics buy = analysis.OfClass("Buy");
        Assert.Contains(reason, Assert.Throws<NotSupportedException>(() => buy.ResponseTimeQuantile(0.9)).Message);
        Assert.False(buy.IsResponseTimeDistributionExact);
    }
}
