using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Classes.Closed;

namespace JacksonDsl.Tests.Methods;

public class ClosedClassTests
{
    private const string Overloaded = """
        network Overloaded
        class Web
        class Held: population = 3, reference = Disk
        class Free: population = 1, reference = Disk
        node Cpu:  time = 1
        node Disk: time = 0.5
        node Tape: time = 2
        source -> Cpu[Web]: 2
        Disk[Held] -> Cpu -> Disk
        Disk[Free] -> Tape -> Disk

        """;

    public static TheoryData<string> ClosedCases =>
        [.. Cases.Names("classes").Where(name => Cases.Text(name).Contains("population", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(ClosedCases))]
    public void A_case_has_its_known_figures(string name)
    {
        NetworkAnalysis analysis = Parsed.Network(Cases.Text(name)).Analyze();
        JsonObject known = Cases.Runs(name).Single(run => run.Set.Count == 0).Expect["values"].AsObject();

        Assert.True(analysis.IsExact);
        Assert.NotEmpty(known);
        foreach ((string query, JsonNode value) in known)
        {
            Close.Equal(Cases.Number(value), Read(analysis, query), what: query);
        }
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(7, 5, 1)]
    [InlineData(900, 700, 1)]
    [InlineData(100_000 - 3, 3, 1)]
    [InlineData(40, 30, 1e-290)]
    [InlineData(40, 30, 1e290)]
    public void Splitting_a_class_changes_no_total(int first, int second, double time)
    {
        NetworkAnalysis plain = Ring(time, first + second).SetPopulation(first + second, "Think").Build().Analyze();
        NetworkAnalysis split = Ring(time, first + second)
            .AddClosedClass("First", first, "Think")
            .AddClosedClass("Second", second, "Think")
            .Build()
            .Analyze();

        Assert.True(split.IsExact);
        Close.Equal(plain.Throughput, split.Throughput);
        Close.Equal(plain.ResponseTime, split.ResponseTime);
        Close.Equal(plain.Throughput * second / (first + second), split.OfClass("Second").Throughput);
        Assert.Equal(plain.Bottleneck, split.Bottleneck);
        for (int node = 0; node < plain.Nodes.Count; node++)
        {
            Close.Equal(plain[node].Visits, split[node].Visits);
            Close.Equal(plain[node].Utilization, split[node].Utilization);
            Close.Equal(plain[node].MeanJobs, split[node].MeanJobs);
            Close.Equal(plain[node].WaitTime, split[node].WaitTime);
            Close.Equal(plain[node].WaitProbability, split[node].WaitProbability);
        }
    }

    [Fact]
    public void One_chain_has_the_distributions_of_a_plain_network()
    {
        NetworkAnalysis plain = Ring(1, 100_000).SetPopulation(100_000, "Think").Build().Analyze();
        NetworkAnalysis named = Ring(1, 100_000).AddClosedClass("All", 100_000, "Think").Build().Analyze();

        Close.Equal(plain.Throughput, named.OfClass("All").Throughput);
        Close.Equal(plain["Pool"].ProbabilityAtMost(15), named["Pool"].ProbabilityAtMost(15));
        Close.Equal(plain.Probability(null, 2, 14), named.Probability(null, 2, 14));
    }

    [Fact]
    public void Several_chains_refuse_the_distribution_of_jobs()
    {
        NetworkAnalysis analysis = ClosedClassNetworks.Crowd(2, 3, nodes: 2, servers: 1).Analyze();

        Assert.Contains("Simulate", Assert.Throws<NotSupportedException>(() => analysis[0].Probability(1)).Message);
        Assert.Throws<NotSupportedException>(() => analysis.Probability(1, 5));
    }

    [Fact]
    public void Scaled_doubles_agree_with_an_extended_exponent()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Network network = ClosedClassNetworks.Build(ClosedClassNetworks.Kinds[seed % 4], seed);
            var flows = new ClassFlows(network, default);
            GroupModel model = GroupModel.Of(GroupFinder.Foresee(network)[0], flows, default);
            GroupSolution wide = ChainConvolution.SolveUnscaled(model, default);
            GroupSolution scaled = ChainConvolution.Solve(model, default);

            Close.Equal(wide.Throughputs[0].ToDouble(), scaled.Throughputs[0].ToDouble());
            foreach (
                var (one, other) in wide.Arrivals.SelectMany(all => all).Zip(scaled.Arrivals.SelectMany(all => all))
            )
            {
                Close.Equal(one.Wait, other.Wait);
            }
        }
    }

    [Fact]
    public void Classes_whose_times_are_far_apart_share_a_server_by_their_numbers()
    {
        NetworkAnalysis analysis = Parsed
            .Network(
                """
                closed network Apart
                class Fast: population = 300
                class Slow: population = 100
                node Cpu: discipline = sharing
                node Cpu[Fast]: time = 1e-150, visits = 1
                node Cpu[Slow]: time = 1e150, visits = 1
                """
            )
            .Analyze();

        Close.Equal(0.75e150, analysis.OfClass("Fast").Throughput);
        Close.Equal(0.25e-150, analysis.OfClass("Slow").Throughput);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 1)]
    public void An_empty_class_has_the_times_of_one_more_job(int others, double wait)
    {
        NetworkAnalysis analysis = Parsed
            .Network(
                $"""
                closed network Empty
                class Busy: population = {others}
                class Idle: population = 0
                node A: time = 1
                node A[Idle]: time = 5
                node B: time = 1
                A -> B -> A
                """
            )
            .Analyze();
        ClassMetrics idle = analysis.OfClass("Idle");

        Assert.Equal(0, idle.Throughput);
        Assert.Equal(0, idle.MeanJobs);
        Close.Equal(wait, idle["A"].WaitTime);
        Close.Equal(6 + 2 * wait, idle.ResponseTime);
        Close.Equal(1, analysis["A"].Visits);
    }

    [Fact]
    public void Chains_that_share_no_queue_are_solved_apart()
    {
        var builder = new NetworkBuilder().AddNode("Think", Station.WithTime(1, Station.Infinite));
        for (int index = 0; index < 30; index++)
        {
            builder.AddClosedClass($"C{index}", 500, "Think").AddNode($"N{index}", Station.WithTime(index + 1));
            builder.SetVisits($"Think[C{index}]", 1).SetVisits($"N{index}[C{index}]", 1);
        }

        NetworkAnalysis analysis = builder.Build().Analyze();

        Assert.True(analysis.IsExact);
        Close.Equal(1.0 / 30, analysis.OfClass("C29").Throughput);
    }

    [Fact]
    public void An_overloaded_node_holds_all_the_jobs_of_the_chains_that_visit_it()
    {
        NetworkAnalysis analysis = Parsed.Network(Overloaded).Analyze();
        ClassMetrics held = analysis.OfClass("Held");

        Assert.False(analysis.IsStable);
        Assert.True(analysis.IsExact);
        Assert.Equal((0, double.PositiveInfinity), (held.Throughput, held.ResponseTime));
        Assert.Equal((3, 0), (held["Cpu"].MeanJobs, held["Disk"].MeanJobs));
        Close.Equal(1 / 2.5, analysis.OfClass("Free").Throughput);
        Close.Equal(0.5, analysis.Headroom);
    }

    [Fact]
    public void A_closed_chain_carries_the_doubt_behind_an_overload()
    {
        NetworkAnalysis analysis = Parsed.Network(Overloaded + "Cpu[Web] -> Disk\n").Analyze();

        Assert.Equal(Approximation.ClassShares, analysis.Approximation);
        Assert.Equal([false, true, true], analysis.Classes.IsBehindOverload);
    }

    [Theory]
    [InlineData(2, 5_000)]
    [InlineData(3, 300)]
    [InlineData(4, 80)]
    [InlineData(18, 1)]
    public void The_sizes_that_the_manual_names_are_within_the_budget(int classes, int population) =>
        Assert.IsType<ClosedBcmpMethod>(
            MethodTable.Choose(ClosedClassNetworks.Crowd(classes, population, 10, 1), null)
        );

    [Fact]
    public void The_work_can_be_cancelled()
    {
        Network network = ClosedClassNetworks.Crowd(3, 300, nodes: 10, servers: 1);
        using var interruption = new Interruption(10);

        Assert.ThrowsAny<OperationCanceledException>(() => network.Analyze(cancellationToken: interruption.Token));
    }

    /// <summary>The thinkers just about fill the other nodes, where the jobs spread most widely.</summary>
    private static NetworkBuilder Ring(double time, int jobs) =>
        new NetworkBuilder()
            .AddNode("Think", Station.WithTime(jobs * time, Station.Infinite))
            .AddNode("Single", Station.WithTime(0.95 * time))
            .AddNode("Pool", Station.WithTime(15 * time, servers: 16))
            .AddNode("Rates", Station.WithRates(0.5 / time, 0.8 / time, 1 / time))
            .AddRoute("Think", "Single")
            .AddRoute("Single", "Pool")
            .AddRoute("Pool", "Rates")
            .AddRoute("Rates", "Think");

    private static double Read(NetworkAnalysis analysis, string query)
    {
        GroupCollection parts = Regex.Match(query, @"^(?:(\w+)(?:\[(\w+)\])?\.)?(\w+)$").Groups;
        string name = parts[1].Value;
        object subject = analysis;
        if (parts[2].Success)
        {
            subject = analysis.OfClass(parts[2].Value)[name];
        }
        else if (parts[1].Success)
        {
            subject = analysis.Network.ClassNames.Contains(name) ? analysis.OfClass(name) : analysis[name];
        }

        return (double)GeneratedClass.Read(subject, parts[3].Value);
    }
}
