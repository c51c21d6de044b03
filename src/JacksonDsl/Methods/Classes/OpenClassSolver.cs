using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Classes;

/// <summary>
/// An open network with classes. Each node is solved for all its jobs together, and each class then gets its part.
/// </summary>
internal static class OpenClassSolver
{
    /// <summary>The exact solution of a network with the product form.</summary>
    public static NetworkAnalysis Solve(ClassFlows flows) => Assemble(flows, JacksonNodes(flows), estimates: null);

    /// <summary>
    /// The open chains as one class in a Jackson network, whose loads and stability are those of the classes.
    /// </summary>
    public static NetworkAnalysis Merged(ClassFlows flows)
    {
        Network merged = MergedClasses.OpenNetwork(flows);
        double[] visits = flows.VisitsOfOpenJob();
        var nodes = new NodeMetrics[merged.Stations.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            // Behind an overload the mix of classes changes, so it is the load that is kept.
            Station station = merged.Stations[node];
            double arrivals = MergedClasses.SumAt(flows.Classes, node, flows.Carried.Arrivals);
            if (flows.Carried.IsBehindOverload?[node] == true && station.Kind != StationKind.Delay)
            {
                arrivals = flows.Carried.Loads[node] * station.Capacity;
            }

            nodes[node] = new NodeMetrics(station, MergedClasses.SumAt(flows.Classes, node, visits), arrivals);
        }

        if (flows.Carried.KeepsUp is not null)
        {
            OpenSolver.KeepUpAtCapacity(merged, nodes);
        }

        return new NetworkAnalysis(merged, nodes, merged.ArrivalRate, nodes.Sum(node => node.ResidenceTime));
    }

    /// <summary>The figures by class, given an approximation's result for <see cref="Merged"/>.</summary>
    public static NetworkAnalysis FromEstimates(ClassFlows flows, NetworkAnalysis merged)
    {
        NodeMetrics[] nodes = JacksonNodes(flows);
        for (int node = 0; node < nodes.Length; node++)
        {
            NodeMetrics jackson = nodes[node];
            NodeMetrics estimate = merged[node];
            if (jackson.IsStable || flows.Carried.KeepsUp?[node] == true)
            {
                double service = jackson.Station.Rates is null
                    ? jackson.Station.Time
                    : estimate.ResponseTime - estimate.WaitTime;
                double utilization = jackson.Station.Rates is null ? jackson.Utilization : estimate.Utilization;
                var means = new NodeMeans(
                    utilization,
                    estimate.WaitProbability,
                    estimate.WaitTime,
                    estimate.WaitTime + service
                );
                nodes[node] = new NodeMetrics(
                    jackson.Station,
                    jackson.Visits,
                    jackson.ArrivalRate,
                    means,
                    UnknownJobs.Instance
                );
            }
        }

        return Assemble(flows, nodes, merged.Estimates);
    }

    /// <summary>The part of one open class in a node's figures.</summary>
    public static PairMetrics PartOf(ClassFlows flows, int pair, in NodeMetrics node)
    {
        Station own = flows.Network.Values.Stations[pair];
        double arrivals = flows.Carried.Arrivals[pair];
        double throughput = arrivals * flows.Carried.ServedShare(flows.Classes.Pairs[pair].Node);
        NodeMeans means = MeansOf(own, throughput, node);
        return new PairMetrics(flows.Visits[pair], throughput, means, arrivals > 0 ? arrivals * means.ResponseTime : 0);
    }

    /// <summary>What one class meets at a node where all jobs find the same.</summary>
    public static NodeMeans MeansOf(in Station own, double throughput, in NodeMetrics node)
    {
        if (own.Kind == StationKind.StateDependent)
        {
            double share = throughput > 0 ? throughput / node.Throughput : 0;
            return new NodeMeans(share * node.Utilization, node.WaitProbability, node.WaitTime, node.ResponseTime);
        }

        // In a queue all jobs wait alike. Sharing slows each in proportion to its own time.
        double wait = own.IsSharing ? node.WaitTime * (own.Time / node.Station.Time) : node.WaitTime;
        return new NodeMeans(throughput / own.Capacity, node.WaitProbability, wait, wait + own.Time);
    }

    private static NodeMetrics[] JacksonNodes(ClassFlows flows)
    {
        double[] visits = flows.VisitsOfOpenJob();
        var nodes = new NodeMetrics[flows.Network.Topology.NodeCount];
        for (int node = 0; node < nodes.Length; node++)
        {
            double arrivals = MergedClasses.SumAt(flows.Classes, node, flows.Carried.Arrivals);
            Station station = MergedClasses.StationOf(
                flows.Network,
                node,
                arrivals > 0 ? flows.Carried.Arrivals : visits
            );
            nodes[node] = new NodeMetrics(station, MergedClasses.SumAt(flows.Classes, node, visits), arrivals);
        }

        return nodes;
    }

    private static NetworkAnalysis Assemble(ClassFlows flows, NodeMetrics[] nodes, EstimatedWaits? estimates)
    {
        ClassTopology classes = flows.Classes;
        PairMetrics[] pairs = [.. classes.Pairs.Select((pair, index) => PartOf(flows, index, nodes[pair.Node]))];
        double[] demands = flows.LoadsOf(flows.VisitsOfOpenJob());
        ClassTotal[] totals = ClassTotals.Sum(flows, pairs, cycleRates: []);
        var results = new ClassResults(flows, pairs, totals, demands)
        {
            Approximation = estimates?.Method,
            IsBehindOverload = flows.Carried.IsBehindOverload,
        };
        (double throughput, double responseTime) = ClassTotals.OfNetwork(flows, totals);
        return new NetworkAnalysis(flows.Network, nodes, throughput, responseTime, results) { Estimates = estimates };
    }
}
