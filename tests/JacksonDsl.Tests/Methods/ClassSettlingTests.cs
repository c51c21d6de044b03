using System.Text.Json.Nodes;
using JacksonDsl.Queries;
using static JacksonDsl.Tests.Methods.ClassSimulationTests;

namespace JacksonDsl.Tests.Methods;

/// <summary>What a simulation with classes says when it cannot give a figure.</summary>
public class ClassSettlingTests
{
    /// <summary>A line of Bramson's kind. Both loads are 0.9, but the nodes starve each other in turn.</summary>
    private const string Bramson = """
        network Bramson
        class A1
        class A2
        class A3
        class A4
        class A5
        node One: time = 0.001
        node Two: time = 0.001
        node Two[A1]: time = 0.896
        node One[A5]: time = 0.899
        source -> One[A1]: 1
        One[A1] -> Two[A1] -> Two[A2] -> Two[A3] -> Two[A4] -> Two[A5] -> One[A5]
        require isStable
        """;

    private static string Rare(double rate, double time) =>
        FormattableString.Invariant(
            $"""
            network Rarity
            class Common
            class Rare
            node Desk: time = 1
            node Desk[Rare]: time = {time}
            source -> Desk[Common]: 0.5
            source -> Desk[Rare]: {rate}
            require Rare.responseTime < 1e9
            """
        );

    [Fact]
    public void A_rare_class_that_causes_most_of_the_waiting_keeps_the_run_from_settling()
    {
        Network network = Parsed.Network(Rare(rate: 1e-7, time: 1e4));
        SimulationResult result = network.Simulate(new() { MaxEvents = 2_000_000 });

        Assert.False(result.IsSettled);
        Assert.Contains("'Desk[Rare]' had", result.Message);
        Assert.Equal(double.PositiveInfinity, result.OfClass("Common").ResponseTime.HalfWidth);
        Assert.Equal(double.PositiveInfinity, result["Desk"].WaitTime.HalfWidth);
    }

    [Fact]
    public void A_rare_class_that_matters_to_no_other_is_named_and_has_no_interval()
    {
        SimulationResult result = Parsed.Network(Rare(rate: 1e-9, time: 2)).Simulate();

        Assert.True(result.ReachedPrecision);
        Assert.Contains("The class 'Rare' has not settled", result.Message);
        AssertNear(2, result.OfClass("Common").ResponseTime);
        Assert.Equal(double.PositiveInfinity, result.OfClass("Rare").ResponseTime.HalfWidth);
        Assert.Equal(double.PositiveInfinity, result.OfClass("Rare").ResponseTimeQuantile(0.5).HalfWidth);
    }

    [Fact]
    public void A_run_goes_on_for_a_rare_class_that_its_budget_can_settle()
    {
        SimulationResult result = Parsed.Network(Rare(rate: 2e-4, time: 1)).Simulate(new() { Precision = 0.1 });
        AssertNear(1 / (0.5 - 2e-4), result.OfClass("Rare").ResponseTime);
    }

    [Fact]
    public void A_class_without_jobs_has_no_NaN_and_its_times_are_not_checked()
    {
        string text =
            Rare(rate: 0, time: 3) + "\nclass Idle: population = 0\nnode Own: time = 1\nOwn[Idle] -> Desk -> Own";
        JsonNode run = Jnet.On(text, "simulate", "--format", "json", "--precision", "5%").Json;
        Assert.Null(run["requirements"][0]["isMet"]);
        Assert.Contains("No job starts as 'Rare'", (string)run["requirements"][0]["message"]);

        SimulationResult result = Parsed.Network(text).Simulate(new() { Precision = 0.05, TracedNodes = { "Desk" } });
        Assert.True(result.ReachedPrecision);
        Assert.Equal(0, result.OfClass("Rare").Throughput.Mean);
        AssertNoNaN(result);
    }

    [Fact]
    public void An_overloaded_node_holds_up_only_the_classes_that_come_to_it()
    {
        Network network = Parsed.Network(
            """
            network Over
            class Heavy
            class Light
            class Stuck: population = 3, reference = Think
            node Front: rate = 5
            node Back: rate = 1
            node Think: time = 1, servers = infinite
            source -> Front[Heavy]: 2
            source -> Front[Light]: 1
            Front[Heavy] -> Back
            Think[Stuck] -> Front -> Back -> Think
            """
        );
        SimulationResult result = network.Simulate(new() { TracedNodes = { "Front", "Back" } });

        Assert.False(result.IsStable);
        Assert.Contains("'Back' grows without bound", result.Message);
        Assert.Equal(double.PositiveInfinity, result.OfClass("Heavy").ResponseTime.Mean);
        AssertNear(1, result.OfClass("Heavy").Throughput);
        AssertNear(0.5, result.OfClass("Light").ResponseTime);
        Assert.Equal(0, result.OfClass("Stuck").Throughput.Mean);
        Assert.Equal(3, result.OfClass("Stuck")["Back"].MeanJobs.Mean);
        AssertNoNaN(result);
    }

    [Theory]
    [InlineData(20_000)]
    [InlineData(500_000)]
    [InlineData(4_000_000)]
    public void A_network_that_is_unstable_below_full_load_never_settles(long budget)
    {
        SimulationResult result = Parsed.Network(Bramson).Simulate(new() { MaxEvents = budget, Precision = 0.5 });

        Assert.False(result.IsSettled, result.Message);
        Assert.Contains("although every load is below 1", result.Message);
        Assert.Equal(double.PositiveInfinity, result.OfClass("A1").ResponseTime.HalfWidth);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Such_a_run_stops_before_it_fills_the_memory()
    {
        JsonNode run = Jnet.On(Bramson, "simulate", "--format", "json", "--max-events", "1e12").Json;

        Assert.False((bool)run["isStable"]);
        Assert.Null(run["requirements"][0]["isMet"]);
        Assert.StartsWith("The run was stopped", (string)run["message"]);
    }

    private static void AssertNoNaN(SimulationResult result)
    {
        Network network = result.Setup.Network;
        List<Estimate> all = [result.ResponseTime, result.Throughput, result.MeanJobs];
        all.AddRange(network.NodeNames.SelectMany(node => Figures.OfNode.Select(figure => result[node][figure])));
        foreach (SimulatedClass jobClass in network.ClassNames.Select(result.OfClass))
        {
            all.AddRange(Figures.OfClass.Select(figure => jobClass[figure]));
            all.AddRange([jobClass.ResponseTimeQuantile(0.9), jobClass.ResponseTimeCdf(1)]);
            all.AddRange(network.NodeNames.SelectMany(node => Figures.OfPair.Select(figure => jobClass[node][figure])));
            all.AddRange(result.Setup.TracedNodes.Select(node => jobClass[node].ResponseTimeQuantile(0.9)));
        }

        Assert.All(all, estimate => Assert.False(double.IsNaN(estimate.Mean) || double.IsNaN(estimate.HalfWidth)));
    }
}
