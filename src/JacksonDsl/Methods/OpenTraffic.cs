using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Open;

namespace JacksonDsl.Methods;

internal static class OpenTraffic
{
    /// <summary>
    /// A Jackson network with the loads and the stability of a network's open part. Its waits are not the network's.
    /// </summary>
    public static NetworkAnalysis Solve(Network network, CancellationToken cancellation)
    {
        if (network.Topology.Classes is null)
        {
            return OpenSolver.Solve(network, cancellation);
        }

        return OpenClassSolver.Merged(new ClassFlows(network, cancellation));
    }
}
