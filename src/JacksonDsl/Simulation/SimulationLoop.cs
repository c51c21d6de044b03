using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Simulation.General;
using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

/// <summary>One run of a network with a random stream of its own. It goes on from where it stopped.</summary>
internal interface IReplication
{
    /// <summary>Runs some more events, and returns what happened in them.</summary>
    Sample Run(long events, CancellationToken cancellation);
}

/// <summary>A way to run events. Warm-up, intervals and verdicts are the same whichever loop ran.</summary>
/// <param name="Support">The networks that it can run.</param>
/// <param name="Start">Starts a replication from a setup, a seed and the number of its stream.</param>
internal sealed record SimulationLoop(
    Support Support,
    Func<SimulationSetup, long, int, CancellationToken, IReplication> Start
)
{
    /// <summary>
    /// It draws a job's route when its service starts, cannot take an event back, and is told which nodes are
    /// overloaded. So nothing in the network may depend on the state of another node.
    /// </summary>
    public static SimulationLoop Tuned { get; } =
        new(
            new Support("The simulator", FeatureSets.GeneralizedJackson | FeatureSets.GeneralizedGordonNewell),
            (setup, seed, stream, cancellation) => new Replication(setup, seed, stream, cancellation)
        );

    /// <summary>It draws a route when a job leaves and can take an event back, so it runs all but visits.</summary>
    public static SimulationLoop General { get; } =
        new(
            new Support("The simulator", (FeatureSets.GeneralizedBcmp & ~Features.Visits) | ObservedSetup.Features),
            (setup, seed, stream, cancellation) => new GeneralReplication(setup, seed, stream, cancellation)
        );

    /// <summary>The loops, fastest first. The last is the most general.</summary>
    public static IReadOnlyList<SimulationLoop> All { get; } = [Tuned, General];

    /// <exception cref="NotSupportedException">No loop can run a network with these features.</exception>
    public static SimulationLoop Choose(Features features)
    {
        if (features.HasFlag(Features.Visits))
        {
            throw new NotSupportedException($"A simulation needs routes. {MethodTable.GiveRoutes}");
        }

        SimulationLoop loop = All.FirstOrDefault(loop => loop.Support.Covers(features)) ?? All[All.Count - 1];
        loop.Support.Require(features);
        return loop;
    }
}
