using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Tests.Architecture;

public class SimulationLoopTests
{
    private static readonly Network Feedback = Parsed.Network(
        """
        network Feedback
        node Web: rate = 4, servers = 2
        node Db: rate = 5
        source -> Web: 3
        Web -> Db: 60%
        Db -> Web: 50%
        """
    );

    [Fact]
    public void A_second_loop_gets_intervals_and_agrees_with_the_tuned_one()
    {
        SimulationResult plain = Run(PlainReplication.Loop);
        SimulationResult tuned = Run(SimulationLoop.Tuned);

        Assert.True(plain.ReachedPrecision);
        AssertAgree(plain.ResponseTime, tuned.ResponseTime);
        AssertAgree(plain.ResponseTimeQuantile(0.9), tuned.ResponseTimeQuantile(0.9));
        foreach (Figure<NodeMetrics> figure in Figures.OfNode.Where(figure => !figure.IsFlag))
        {
            AssertAgree(plain[0][figure], tuned[0][figure]);
            AssertAgree(plain[1][figure], tuned[1][figure]);
        }
    }

    [Theory]
    [InlineData("open/emergency-room")]
    [InlineData("open/state-dependent")]
    [InlineData("open/delay")]
    [InlineData("open/overloaded-loop")]
    [InlineData("closed/repair-shop")]
    [InlineData("closed/bolch-8-7-load-dependent")]
    [InlineData("generalized/pools-4")]
    public void The_general_loop_agrees_with_the_tuned_one(string name)
    {
        Network network = Parsed.Network(Cases.Text(name));
        var options = new SimulationOptions { Precision = 0, MaxEvents = 3_000_000 };
        options.TracedNodes.Add(network.NodeNames[0]);
        SimulationResult tuned = Run(SimulationLoop.Tuned, network, options);
        SimulationResult general = Run(SimulationLoop.General, network, options);

        AssertOverlap(tuned.Throughput, general.Throughput);
        AssertOverlap(tuned.ResponseTime, general.ResponseTime);
        AssertOverlap(tuned.ResponseTimeQuantile(0.9), general.ResponseTimeQuantile(0.9));
        AssertOverlap(tuned[0].WaitTimeQuantile(0.9), general[0].WaitTimeQuantile(0.9));
        AssertOverlap(tuned[0].ResponseTimeQuantile(0.9), general[0].ResponseTimeQuantile(0.9));
        AssertOverlap(tuned[0].JobsQuantile(0.9), general[0].JobsQuantile(0.9));
        for (int node = 0; node < network.NodeNames.Count; node++)
        {
            Assert.All(Figures.OfNode, figure => AssertOverlap(tuned[node][figure], general[node][figure]));
        }
    }

    [Theory]
    [InlineData("open/emergency-room")]
    [InlineData("open/state-dependent")]
    [InlineData("closed/repair-shop")]
    [InlineData("generalized/pools-4")]
    public void A_run_that_finds_its_own_flows_agrees_with_the_tuned_loop(string name)
    {
        Network network = Parsed.Network(Cases.Text(name));
        var options = new SimulationOptions { Precision = 0, MaxEvents = 2_000_000 };
        options.TracedNodes.Add(network.NodeNames[0]);
        var setup = new SimulationSetup(network, options, isObserved: true, CancellationToken.None);
        SimulationResult tuned = Run(SimulationLoop.Tuned, network, options);
        SimulationResult observed = new Simulator(SimulationLoop.General, setup, options, CancellationToken.None).Run();

        Assert.True(observed.IsSettled, observed.Message);
        AssertOverlap(tuned.Throughput, observed.Throughput);
        AssertOverlap(tuned.ResponseTime, observed.ResponseTime);
        AssertOverlap(tuned.ResponseTimeQuantile(0.9), observed.ResponseTimeQuantile(0.9));
        AssertOverlap(tuned[0].WaitTimeQuantile(0.9), observed[0].WaitTimeQuantile(0.9));
        AssertOverlap(tuned[0].JobsQuantile(0.9), observed[0].JobsQuantile(0.9));
        for (int node = 0; node < network.NodeNames.Count; node++)
        {
            Assert.All(Figures.OfNode, figure => AssertOverlap(tuned[node][figure], observed[node][figure]));
        }
    }

    [Fact]
    public void A_cancelled_event_never_comes_and_a_moved_one_comes_at_its_new_time()
    {
        var calendar = new Calendar();
        int[] slots = [calendar.Add(1, 1, 0), calendar.Add(2, 2, 0), calendar.Add(3, 3, 0), calendar.Add(4, 4, 0)];
        Assert.Equal(1, calendar.Take(out _, out _));

        calendar.Cancel(slots[1]);
        calendar.Move(slots[3], 2.5);
        calendar.Add(6, 6, 0);
        calendar.Add(5, 5, 0);

        (double, int) Next() => (calendar.Take(out int place, out _), place);
        Assert.Equal([(2.5, 4), (3, 3), (5, 5), (6, 6)], new[] { Next(), Next(), Next(), Next() });
    }

    private static SimulationResult Run(SimulationLoop loop) => Run(loop, Feedback, new() { Precision = 0.01 });

    private static SimulationResult Run(SimulationLoop loop, Network network, SimulationOptions options)
    {
        Assert.True(loop.Support.Covers(network.Features));
        var setup = new SimulationSetup(network, options, CancellationToken.None);
        return new Simulator(loop, setup, options, CancellationToken.None).Run();
    }

    private static void AssertOverlap(Estimate first, Estimate second)
    {
        double allowed = 2 * double.Hypot(first.HalfWidth, second.HalfWidth);
        Assert.True(double.IsFinite(allowed), $"{first} and {second}");
        Assert.True(
            first.Mean == second.Mean || Math.Abs(first.Mean - second.Mean) <= allowed,
            $"{first} and {second}"
        );
    }

    /// <summary>Twice the 95% interval of the difference, since there are some twenty comparisons.</summary>
    private static void AssertAgree(Estimate first, Estimate second)
    {
        double allowed = 2 * double.Hypot(first.HalfWidth, second.HalfWidth);
        Assert.InRange(allowed, 0, 0.15 * first.Mean);
        Assert.InRange(second.Mean, first.Mean - allowed, first.Mean + allowed);
    }
}
