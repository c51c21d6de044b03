using System.Text.Json.Nodes;
using static JacksonDsl.Tests.Support.Simulated;

namespace JacksonDsl.Tests.Methods;

/// <summary>Overloads and deadlocks, which only the run can find.</summary>
public class BreakdownTests
{
    private const string Tight = "rate = 1, queueLimit = 0, whenFull = block";
    private const string Circle = $"node A: {Tight};node B: {Tight};source -> A: 0.5;A -> B;B -> A: 0.5";

    [Theory]
    [InlineData(Circle)]
    [InlineData(Circle + ";node C: rate = 1;source -> C: 0.5")]
    [InlineData($"population = 2;reference = A;node A: {Tight};node B: {Tight};A -> B;B -> A")]
    public void A_deadlock_ends_the_run_and_names_its_nodes(string lines)
    {
        SimulationResult run = Run(lines, 500_000_000);

        Assert.Equal(["A", "B"], run.DeadlockedNodes);
        Assert.Contains("'A' and 'B' are deadlocked", run.Message);
        Assert.False(run.IsStable || run.IsSettled || run.ReachedPrecision);
        Assert.Equal(double.PositiveInfinity, run.Throughput.HalfWidth);
        Assert.Equal(double.PositiveInfinity, run["A"].MeanJobs.HalfWidth);
        Assert.InRange(run.Events, 1, 100_000);
    }

    [Fact]
    public void The_tool_fails_on_a_deadlock_and_meets_no_requirement()
    {
        Jnet run = Jnet.On(Text(Circle + ";require responseTime < 100"), "simulate", "--format", "json");

        Assert.Equal(1, run.Status);
        Assert.Equal(["A", "B"], run.Json["deadlockedNodes"].AsArray().Select(name => (string)name));
        Assert.Null(run.Json["requirements"][0]["isMet"]);
    }

    [Theory]
    [InlineData(Circle + ";source -> B: 0.2, cancel")]
    [InlineData($"node A: {Tight};source -> A: 0.5;A -> A: 0.5")]
    [InlineData(
        $"node A: rate = 1, queueLimit = 1, whenFull = block, patience = 2;node B: {Tight};"
            + "source -> A: 0.5;A -> B;B -> A: 0.5"
    )]
    public void A_circle_that_something_breaks_is_no_deadlock(string lines)
    {
        SimulationResult run = Run(lines, 300_000);

        Assert.True(run.IsSettled, run.Message);
        Assert.Empty(run.DeadlockedNodes);
    }

    // Two such nodes with no room between them pass 2/3 of a job in a unit of time, although each could serve 1.
    [Theory]
    [InlineData($"node A: rate = 1;node B: {Tight};source -> A: 0.75;A -> B", "A")]
    [InlineData($"node A: rate = 1, servers = infinite;node B: {Tight};source -> A: 2;A -> B", "A")]
    [InlineData("node A: rate = 1;node B: rate = 3;source -> roundRobin(A, B): 3", "A")]
    [InlineData("node A: rate = 1;node B: rate = 3;source -> shortest(A, B): 1000", "A,B")]
    [InlineData("node A: rate = 2, queueLimit = 3;node B: rate = 1;source -> A: 5;A -> B", "B")]
    [InlineData("node A: rate = 1;source -> A: 2;source -> A: 0.5, cancel", "A")]
    public void The_run_finds_an_overload_early_and_names_its_nodes(string lines, string overloaded)
    {
        SimulationResult run = Run(lines, 500_000_000);

        Assert.Equal(overloaded.Split(','), run.Setup.Network.NodeNames.Where(node => !run[node].IsStable));
        Assert.False(run.IsStable || run.ReachedPrecision);
        Assert.Contains($"the queue at '{overloaded[0]}'", run.Message);
        Assert.Equal(new Estimate(double.PositiveInfinity, 0), run.ResponseTime);
        Assert.InRange(run.Events, 1, 5_000_000);
    }

    [Theory]
    [InlineData($"node A: rate = 1;node B: {Tight};source -> A: 0.55;A -> B")]
    [InlineData("node A: rate = 1;node B: rate = 3;source -> shortest(A, B): 3")]
    [InlineData("node A: rate = 1, queueLimit = 0;node B: rate = 1.2;source -> A: 5;A -> B")]
    [InlineData("node A: rate = 1;node B: rate = 1, queueLimit = 3000;source -> shortest(A, B): 4")]
    public void A_network_that_keeps_up_is_stable_whatever_its_offered_loads(string lines)
    {
        SimulationResult run = Run(lines, 4_000_000);

        Assert.True(run.IsStable && run.IsSettled, run.Message);
    }

    // With twice the load that it can serve, a node is on average one job short of full.
    [Fact]
    public void A_long_queue_is_measured_only_once_it_has_filled()
    {
        const string Lines = "node A: rate = 1, queueLimit = 5000;source -> A: 2";

        Assert.False(Run(Lines, 200_000).IsSettled);
        AssertNear(5000, Run(Lines, 4_000_000).MeanJobs);
    }

    [Fact]
    public void At_a_load_of_exactly_1_stability_is_undecided()
    {
        string text = Text("node A: rate = 1;node B: rate = 1;source -> shortest(A, B): 2;require headroom > 0.5");
        JsonNode run = Jnet.On(text, "simulate", "--format", "json", "--max-events", "2e6").Json;

        Assert.False((bool)run["isSettled"]);
        Assert.NotEqual(true, (bool?)run["isStable"]);
        Assert.Null(run["requirements"][0]["isMet"]);
    }

    [Fact]
    public void A_population_that_has_no_room_is_refused()
    {
        string lines = $"population = 3;reference = A;node A: {Tight};node B: {Tight};A -> B;B -> A";

        Assert.Contains("no room", Assert.Throws<NotSupportedException>(() => Run(lines)).Message);
    }
}
