using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>An open network in which jobs are dropped or give up, solved two nodes at a time.</summary>
internal sealed class ApproximateLossMethod : Method
{
    /// <summary>What a link usually takes over all its rounds.</summary>
    private const double StepsOfRoute = 1e6;

    public override Support Support { get; } =
        new(
            "The approximation of losses",
            FeatureSets.GeneralizedJackson
                | Features.Classes
                | Features.Sharing
                | Features.Concurrency
                | FeatureSets.Shedding
        );

    public override Approximation? Approximation => JacksonDsl.Approximation.Decomposition;

    public override string? FindRefusal(Network network)
    {
        if (base.FindRefusal(network) is { } refusal)
        {
            return refusal;
        }

        if ((network.Features & FeatureSets.Shedding) == 0)
        {
            return "The approximation of losses is for a network with a queue limit or patience.";
        }

        for (int node = 0; node < network.Stations.Length; node++)
        {
            Station station = network.Stations[node];
            if (
                station.Rates is not null
                && (station.Room.Patience is not null || (station.Scv != 1 && !station.IsSharing))
            )
            {
                return "The approximation of losses does not take a state-dependent node with 'patience' or 'scv', "
                    + $"such as {network.Topology.Quote(node)}. {MethodTable.SimulateInstead}";
            }
        }

        return null;
    }

    public override double EstimateSteps(Network network) => StepsOfRoute * network.Topology.Graph.Routes.Length;

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation)
    {
        var flows = ClassFlows.IfNothingWereLost(network, cancellation);
        var estimate = new LossNetwork(flows);
        bool[] isBehindLoss = NodeLinks.Behind(estimate.Graph, node => network.Stations[node].Room.Sheds);
        new FixedPoint(estimate, isBehindLoss, cancellation).Solve();

        double[] arrivals = LossFlows.Arrivals(flows, Array.ConvertAll(estimate.Nodes, node => node.ServedShare));
        Station[] stations = LossFlows.Stations(flows, arrivals);
        bool[] isEstimated = FindEstimated(estimate, stations);
        var nodes = new SolvedNode[stations.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            double rate = MergedClasses.SumAt(flows.Classes, node, arrivals);
            isEstimated[node] &= network.ArrivalRate > 0;
            bool isRead = isEstimated[node] && rate > 0;
            nodes[node] = isRead
                ? NodeEstimates.Read(estimate.Nodes[node], rate)
                : LossyNode.Solve(stations[node], rate);
        }

        var assembly = new LossAssembly(flows, arrivals, nodes)
        {
            Approximation = Approximation,
            IsSurvivorTimeEstimated = true,
            IsEstimated = isEstimated,
        };
        return assembly.ToAnalysis();
    }

    /// <summary>The nodes whose arrivals may not be Poisson, or whose service has no exact formula.</summary>
    private static bool[] FindEstimated(LossNetwork estimate, Station[] stations)
    {
        Network network = estimate.Network;
        bool[] isIrregular = Array.ConvertAll(stations, station =>
            station.Scv != 1 && !LossyNode.IsInsensitive(station)
        );
        int[] sourcePairs = estimate.Classes.Graph.SourceNodes;
        for (int source = 0; source < sourcePairs.Length; source++)
        {
            isIrregular[estimate.NodeOf(sourcePairs[source])] |= network.Values.SourceScvs[source] != 1;
        }

        bool[] isBehind = NodeLinks.Behind(estimate.Graph, node =>
            isIrregular[node] || stations[node].Room.Sheds || !estimate.Nodes[node].IsStable
        );
        return [.. isBehind.Zip(isIrregular, (behind, irregular) => behind || irregular)];
    }
}
