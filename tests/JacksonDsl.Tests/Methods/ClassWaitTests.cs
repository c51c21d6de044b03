using System.Text.RegularExpressions;
using JacksonDsl.Queries;

namespace JacksonDsl.Tests.Methods;

/// <summary>Open networks with classes and without the product form.</summary>
public class ClassWaitTests
{
    private const string Lone = """
        network Lone
        class Short
        class Long
        node Q: time = 0.1
        node Q[Long]: time = 2, scv = 0.5
        source -> Q[Short]: 3
        source -> Q[Long]: 0.2

        """;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [InlineData(Approximation.TimeScales)]
    [InlineData(Approximation.Qna)]
    [InlineData(Approximation.Brownian)]
    public void A_lone_node_gives_Pollaczek_Khinchine(Approximation method)
    {
        NetworkAnalysis analysis = Parsed.Network(Lone).Analyze(method);
        double wait = (3 * 0.1 * 0.1 * 2 + 0.2 * 2 * 2 * 1.5) / (2 * (1 - 0.7));

        Close.Equal(wait + 0.1, analysis.OfClass("Short").ResponseTime);
        Close.Equal(wait + 2, analysis.OfClass("Long").ResponseTime);
        Assert.Equal(method, analysis.Approximation);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Splitting_a_class_in_two_changes_no_total(int seed)
    {
        // Only a Poisson stream is the sum of its halves.
        string plain = Regex.Replace(GeneralizedNetworks.Write(seed), "(source -> N0: 1), .*", "$1");
        NetworkAnalysis whole = Parsed.Network(plain).Analyze();
        NetworkAnalysis split = Parsed.Network(Split(plain)).Analyze();

        Close.Equal(whole.ResponseTime, split.OfClass("One").ResponseTime);
        foreach (string node in whole.Network.NodeNames)
        {
            Close.Equal(whole[node].ResponseTime, split[node].ResponseTime, what: node);
        }
    }

    [Fact]
    public void A_bursty_class_does_not_reach_a_node_that_it_never_visits()
    {
        NetworkAnalysis analysis = Analyze(
            """
            network N
            class Calm
            class Bursty
            node Wire: time = 0.01, servers = infinite
            node Q: time = 0.8
            source -> Wire[Calm]: 1
            source -> Wire[Bursty]: 1, scv = 9
            Wire[Calm] -> Q
            """
        );

        Close.Equal(0.8 * 0.8 / 0.2, analysis["Q"].WaitTime);
    }

    [Fact]
    public void Two_evenly_spaced_streams_are_not_certain_never_to_wait()
    {
        NetworkAnalysis analysis = Analyze(
            "network N\nclass A\nclass B\nnode Q: time = 0.3, scv = 0\n"
                + "source -> Q[A]: 1, scv = 0\nsource -> Q[B]: 1.0137, scv = 0"
        );
        double wait = new OpenClassRun(analysis.Network, visits: 100_000).TotalWait;

        var range = ErrorRange.Of(Query.For(NodeFigures.WaitTime, node: 0), analysis);
        Assert.InRange(wait, Math.Max(0.01, range.Low), range.High);
    }

    [Fact]
    public void A_sharing_node_feels_bursts_less_the_more_its_own_times_vary()
    {
        double before = double.PositiveInfinity;
        foreach (int scv in new[] { 0, 1, 4 })
        {
            NetworkAnalysis analysis = Analyze(
                $"network N\nnode Q: time = 0.7, scv = {scv}, discipline = sharing\nsource -> Q: 1, scv = 4"
            );
            double simulated = new OpenClassRun(analysis.Network, visits: 500_000).TotalWait + 0.7;
            var range = ErrorRange.Of(Query.For(NetworkFigures.ResponseTime), analysis);

            Assert.InRange(simulated, range.Low, range.High);
            Assert.InRange(analysis["Q"].WaitTime, 0.7 * 0.7 / 0.3, 0.9 * before);
            before = analysis["Q"].WaitTime;
        }
    }

    /// <summary>Dai and Wang's network, whose Brownian model does not exist.</summary>
    [Fact]
    public void Work_that_feeds_on_itself_has_an_unknown_error()
    {
        NetworkAnalysis analysis = Analyze(
            """
            network N
            class A
            class B
            class C
            class D
            class E
            node P: time = 0.1
            node P[B]: time = 0.05
            node Q: time = 0.9
            node Q[D]: time = 0.05
            node P[E]: time = 0.8
            source -> P[A]: 1
            P[A] -> P[B] -> Q[C] -> Q[D] -> P[E]
            """
        );

        Assert.InRange(analysis.ResponseTime, 1.9, 1e6);
        Assert.Equal(double.PositiveInfinity, ErrorRange.Of(Query.For(NetworkFigures.ResponseTime), analysis).High);
    }

    [Fact]
    public void The_result_and_a_requirement_name_what_breaks_the_form()
    {
        var definition = Parsed.Definition(Lone.Replace(", scv = 0.5", "") + "require Long.responseTime < 1");
        NetworkAnalysis analysis = definition.Instantiate([]).Network!.Analyze();

        Assert.Matches(
            "^'Q' serves in order of arrival, .* for 'Short' but .* for 'Long'$",
            analysis.ApproximationCause
        );
        Assert.Contains(analysis.ApproximationCause!, definition.Requirements[0].DescribeValue([], analysis));
    }

    [Fact]
    public void What_lies_behind_an_overload_says_so_and_has_an_unknown_error()
    {
        var definition = Parsed.Definition(
            "network N\nclass A\nclass B\nnode P: time = 1\nnode Q: time = 0.1\nsource -> P[A]: 1\nsource -> P[B]: 1\n"
                + "P[A] -> Q\nrequire Q.responseTime < 100"
        );
        NetworkAnalysis analysis = definition.Instantiate([]).Network!.Analyze();

        Assert.Contains("behind an overloaded node", definition.Requirements[0].FindDoubt([], analysis));
    }

    /// <summary>A plain network with Poisson sources, as two equal classes.</summary>
    internal static string Split(string plain) =>
        Regex.Replace(plain, @"source -> (\w+): (.*)", "source -> $1[One]: ($2) / 2\nsource -> $1[Two]: ($2) / 2")
        + "\nclass One\nclass Two\n";

    private static NetworkAnalysis Analyze(string text) => Parsed.Network(text).Analyze();
}
