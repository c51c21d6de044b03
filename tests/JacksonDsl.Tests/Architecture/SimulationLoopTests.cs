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

    private static SimulationResult Run(SimulationLoop loop)
    {
        Assert.True(loop.Support.Covers(Feedback.Features));
        var options = new SimulationOptions { Seed = 1, Precision = 0.01 };
        var setup = new SimulationSetup(Feedback, options, CancellationToken.None);
        return new Simulator(loop, setup, options, CancellationToken.None).Run();
    }

    /// <summary>Twice the 95% interval of the difference, since there are some twenty comparisons.</summary>
    private static void AssertAgree(Estimate first, Estimate second)
    {
        double allowed = 2 * double.Hypot(first.HalfWidth, second.HalfWidth);
        Assert.InRange(allowed, 0, 0.15 * first.Mean);
        Assert.InRange(second.Mean, first.Mean - allowed, first.Mean + allowed);
    }
}
