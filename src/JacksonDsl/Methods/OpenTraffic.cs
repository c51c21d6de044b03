using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Methods.Open;
using JacksonDsl.Methods.Signals;
using JacksonDsl.Model;

namespace JacksonDsl.Methods;

internal static class OpenTraffic
{
    /// <summary>Whether the loads are left to a simulation, which then finds any overload itself.</summary>
    public static bool IsLeftToSimulation(Network network)
    {
        // Visit counts do not say which nodes come after one that loses jobs.
        if ((network.Features & FeatureSets.Shedding) != 0 && network.Features.HasFlag(Features.Visits))
        {
            return true;
        }

        return (network.Features & (FeatureSets.OnlySimulated | Features.Signals)) != 0 && !SignalMethod.Takes(network);
    }

    /// <summary>
    /// A Jackson network with the loads and the stability of a network's open part. Its waits are not the network's.
    /// </summary>
    public static NetworkAnalysis Solve(Network network, CancellationToken cancellation)
    {
        if (network.Topology.Classes is null)
        {
            return OpenSolver.Solve(network, cancellation);
        }

        if (SignalMethod.Takes(network))
        {
            return SignalMethod.Instance.Solve(network, requested: null, cancellation);
        }

        if ((network.Features & FeatureSets.Shedding) != 0)
        {
            return SureTraffic.Solve(network, cancellation);
        }

        return OpenClassSolver.Merged(new ClassFlows(network, cancellation));
    }
}
