using System.Text.Json.Nodes;
using JacksonDsl.Methods;
using JacksonDsl.Simulation;
using JacksonDsl.Simulation.General;
using Xunit.Abstractions;

namespace JacksonDsl.Tests.Methods;

public class ClassSimulationTests(ITestOutputHelper output)
{
    private static readonly Network Shop = Parsed.Network(Cases.Text("classes/shop"));

    public static TheoryData<string> RoutedCases =>
        [.. Cases.Names("classes").Where(name => !Cases.Text(name).Contains("visits =", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(RoutedCases))]
    public void Every_figure_of_a_case_is_near_its_known_value(string name)
    {
        JsonObject known = Cases.Figures(name)["values"].AsObject();
        string[] shown = [.. Jnet.Each("--show", known.Select(value => value.Key))];
        string[] options = ["--format", "json", "--precision", "0", "--max-events", "3e6", .. shown];
        JsonNode run = Jnet.On(Cases.Text(name), "simulate", options).Json;

        Assert.True((bool)run["isSettled"], (string)run["message"]);
        Assert.All(known, value =>
        {
            var estimate = new Estimate(
                Cases.Number(run["values"][value.Key]),
                Cases.Number(run["halfWidth"][value.Key])
            );
            AssertNear((double)value.Value, estimate);
        });
    }

    [Theory]
    [MemberData(nameof(RoutedCases))]
    [Trait("Category", "Slow")]
    public void Intervals_cover_the_exact_figures_about_95_times_in_100(string name)
    {
        Network network = Parsed.Network(Cases.Text(name));
        JsonObject known = Cases.Figures(name)["values"].AsObject();
        List<bool> covered = [];
        for (int seed = 0; seed < 60; seed++)
        {
            SimulationResult result = network.Simulate(
                new()
                {
                    Seed = seed,
                    Precision = 0.03,
                    MaxThreads = 1,
                }
            );
            Assert.True(result.ReachedPrecision, result.Message);
            foreach ((string query, Estimate estimate) in EstimatesOf(result, network))
            {
                if (known[query] is { } exact && estimate.HalfWidth is > 0 and < double.PositiveInfinity)
                {
                    covered.Add(estimate.Covers((double)exact));
                }
            }
        }

        // The figures of one run rise and fall together, so this allows for little more than sixty trials.
        double share = covered.Count(isCovered => isCovered) / (double)covered.Count;
        output.WriteLine($"{name}: {share:P1} of {covered.Count}");
        Assert.InRange(share, 0.89, 0.995);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(4)]
    public void A_shared_server_has_the_same_means_for_any_distribution(double scv)
    {
        Network network = new NetworkBuilder()
            .AddNode("Cpu", Station.WithTime(0.1, scv: scv).WithSharing())
            .AddClass("Short")
            .AddClass("Long")
            .SetTime("Cpu[Long]", 0.4)
            .AddSource("Cpu[Short]", 2)
            .AddSource("Cpu[Long]", 1)
            .Build();
        SimulationResult result = network.Simulate();

        // At a load of 0.6 every job takes its own time over 0.4.
        AssertNear(0.25, result.OfClass("Short").ResponseTime);
        AssertNear(1, result.OfClass("Long").ResponseTime);
        AssertNear(0.6, result.OfClass("Long")["Cpu"].WaitTime);
        AssertNear(0.4, result.OfClass("Long")["Cpu"].Utilization);
        AssertNear(0.6, result["Cpu"].WaitProbability);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_state_dependent_node_follows_its_birth_and_death_chain(bool isSharing)
    {
        Station station = Station.WithRates(2, 4);
        Network network = new NetworkBuilder()
            .AddNode("N", isSharing ? station.WithSharing() : station)
            .AddClass("A")
            .AddClass("B")
            .AddSource("N[A]", 1.5)
            .AddSource("N[B]", 0.5)
            .Build();
        SimulationResult result = network.Simulate();

        // The weights are 1, 1, 1/2, 1/4..., which add up to 3, and to 4 when multiplied by the jobs.
        AssertNear(2.0 / 3, result["N"].Utilization);
        AssertNear(4.0 / 3, result["N"].MeanJobs);
        AssertNear(1.0 / 3, result.OfClass("B").MeanJobs);
    }

    [Fact]
    public void Classes_in_one_queue_all_have_the_Pollaczek_Khinchine_wait()
    {
        Network network = new NetworkBuilder()
            .AddNode("Desk", Station.WithTime(0.1, scv: 0))
            .AddClass("Quick")
            .AddClass("Slow")
            .SetTime("Desk[Slow]", 0.8, scv: 2)
            .AddSource("Desk[Quick]", 3)
            .AddSource("Desk[Slow]", 0.5)
            .Build();
        SimulationResult result = network.Simulate(new() { Precision = 0.02 });

        double wait = (3 * 0.01 + 0.5 * 0.64 * 3) / (2 * (1 - 0.7));
        AssertNear(wait, result.OfClass("Quick")["Desk"].WaitTime);
        AssertNear(wait, result.OfClass("Slow")["Desk"].WaitTime);
        AssertNear(wait + 0.8, result.OfClass("Slow").ResponseTime);
    }

    [Fact]
    public void A_class_is_timed_from_its_entry_whatever_it_becomes()
    {
        Network network = Parsed.Network(
            """
            network Line
            class Long
            class Short
            node First: rate = 3
            node Second: rate = 4
            source -> First[Long]: 1
            source -> Second[Short]: 1
            First[Long] -> Second[Short]
            """
        );
        SimulationResult result = network.Simulate(new() { TracedNodes = { "Second" } });

        // Each stay is exponential with rate 2, and they are independent.
        AssertNear(1, result.OfClass("Long").ResponseTime);
        AssertNear(1 - 3 * Math.Exp(-2), result.OfClass("Long").ResponseTimeCdf(1));
        AssertNear(0.5, result.OfClass("Short").ResponseTime);
        AssertNear(1, result.OfClass("Short").Throughput);
        AssertNear(1, result.OfClass("Short").MeanJobs);
        AssertNear(Math.Log(10) / 2, result.OfClass("Short").ResponseTimeQuantile(0.9));
        AssertNear(Math.Log(10) / 2, result.OfClass("Short")["Second"].ResponseTimeQuantile(0.9));
        AssertNear(Math.Log(5) / 2, result.OfClass("Short")["Second"].WaitTimeQuantile(0.9));
        Assert.Equal(0, result.OfClass("Short")["First"].ResponseTime.Mean);
    }

    [Fact]
    public void A_closed_network_that_no_formula_solves_is_shown_in_every_format()
    {
        const string Text = """
            closed network Turns
            class A: population = 1, reference = Desk
            class B: population = 1, reference = Desk
            node Desk: time = 1
            node Desk[B]: time = 3, scv = 0
            Desk -> Desk
            require A.responseTime < 5
            require Desk[B].utilization < 50%
            """;

        // The two jobs take turns.
        JsonNode run = Jnet.On(Text, "simulate", "--format", "json").Json;
        JsonNode second = run["classes"][1];
        Assert.Equal("B", (string)second["name"]);
        Assert.Null(second["analytic"]["responseTime"]);
        AssertNear(4, new Estimate((double)second["responseTime"], (double)second["halfWidth"]["responseTime"]));
        JsonNode atDesk = second["nodes"][0];
        AssertNear(1, new Estimate((double)atDesk["waitTime"], (double)atDesk["halfWidth"]["waitTime"]));
        Assert.Equal([true, false], run["requirements"].AsArray().Select(each => (bool?)each["isMet"]));
        Assert.Contains("\npair,Desk[B],", Jnet.On(Text, "simulate", "--format", "csv").Output);
        Assert.Contains("Node[Class]", Jnet.On(Text, "simulate").Output);
    }

    [Fact]
    public void Sharing_alone_shows_no_classes() =>
        Assert.Null(
            Jnet.On(Cases.Text("classes/sharing"), "simulate", "--format", "json", "--precision", "5%").Json["classes"]
        );

    [Fact]
    public void Visit_counts_are_refused_with_what_to_do()
    {
        Network network = Parsed.Network(Cases.Text("classes/measured"));
        Assert.EndsWith(MethodTable.GiveRoutes, Assert.Throws<NotSupportedException>(() => network.Simulate()).Message);
    }

    [Fact]
    public void One_seed_gives_one_result_at_any_thread_count()
    {
        static double[] Run(int seed, int threads)
        {
            SimulationResult result = Shop.Simulate(
                new()
                {
                    Seed = seed,
                    MaxThreads = threads,
                    Precision = 0.05,
                }
            );
            Estimate tail = result.OfClass("Buy").ResponseTimeQuantile(0.99);
            return [result.OfClass("Report").ResponseTime.Mean, tail.Mean, tail.HalfWidth, result.Events];
        }

        Assert.Equal(Run(seed: 7, threads: 1), Run(seed: 7, threads: 5));
        Assert.NotEqual(Run(seed: 7, threads: 1), Run(seed: 8, threads: 1));
    }

    [Fact]
    public void Events_allocate_nothing()
    {
        // Without class names, no distribution grows with the range of its times.
        var setup = new SimulationSetup(Parsed.Network(Cases.Text("classes/sharing")), new(), default);
        var replication = new GeneralReplication(setup, 1, 0, default);
        long Allocated(int events)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            replication.Run(events, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(1_000_000);
        Assert.Equal(Allocated(1000), Allocated(200_000));
    }

    /// <summary>Within two and a half intervals, since there are hundreds of comparisons.</summary>
    internal static void AssertNear(double exact, Estimate estimate)
    {
        Assert.True(estimate.HalfWidth <= 0.3 * exact, $"{estimate} is too wide for {exact}");
        Assert.True(
            Math.Abs(estimate.Mean - exact) <= 2.5 * estimate.HalfWidth + 1e-12 * exact,
            $"{estimate} for {exact}"
        );
    }

    private static IEnumerable<(string Query, Estimate Estimate)> EstimatesOf(SimulationResult result, Network network)
    {
        yield return ("responseTime", result.ResponseTime);
        foreach (string node in network.NodeNames)
        {
            yield return ($"{node}.meanJobs", result[node].MeanJobs);
        }

        foreach (SimulatedClass jobClass in network.ClassNames.Select(result.OfClass))
        {
            yield return ($"{jobClass.Name}.meanJobs", jobClass.MeanJobs);
            if (jobClass.StartsJobs)
            {
                yield return ($"{jobClass.Name}.responseTime", jobClass.ResponseTime);
                yield return ($"{jobClass.Name}.throughput", jobClass.Throughput);
            }

            foreach (string node in network.NodeNames)
            {
                yield return ($"{node}[{jobClass.Name}].responseTime", jobClass[node].ResponseTime);
                yield return ($"{node}[{jobClass.Name}].utilization", jobClass[node].Utilization);
            }
        }
    }
}
