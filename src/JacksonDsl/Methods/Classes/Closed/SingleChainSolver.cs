using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Open;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// A network of one closed chain. With its classes merged it is Gordon and Newell's, so it keeps the distributions of
/// jobs that a plain closed network has.
/// </summary>
internal static class SingleChainSolver
{
    /// <summary>Null if the network is of another kind, or too large for this solver.</summary>
    public static double? EstimateSteps(Network network)
    {
        if (network.Values.Classes!.Populations is not [> 0])
        {
            return null;
        }

        double products = GordonNewellMethod.WithAnyVisits(network).Products;
        return products <= Convolution.MostProducts ? GordonNewellMethod.StepsAProduct * products : null;
    }

    public static NetworkAnalysis Solve(ClassFlows flows, CancellationToken cancellation)
    {
        Network network = flows.Network;
        int[] all = [.. Enumerable.Range(0, network.Topology.NodeCount)];
        Station[] stations = Array.ConvertAll(all, node => MergedClasses.StationOf(network, node, flows.Visits));
        double[] visits = Array.ConvertAll(all, node => MergedClasses.SumAt(flows.Classes, node, flows.Visits));
        var convolution = new Convolution(stations, visits, (int)network.Values.Classes!.Populations[0]);
        NodeMeans[] means = convolution.Solve(cancellation);
        var nodes = new NodeMetrics[all.Length];
        foreach (int node in all)
        {
            double rate = OpenSolver.RequireFinite(network, node, convolution.Throughput * visits[node]);
            var jobs = new ClosedSolver.ClosedJobs(convolution, node);
            nodes[node] = new NodeMetrics(stations[node], visits[node], rate, means[node], jobs);
        }

        var pairs = new PairMetrics[flows.Visits.Length];
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            double rate = convolution.Throughput * flows.Visits[pair];
            NodeMetrics node = nodes[flows.Classes.Pairs[pair].Node];
            NodeMeans own = OpenClassSolver.MeansOf(network.Values.Stations[pair], rate, node);
            pairs[pair] = new PairMetrics(flows.Visits[pair], rate, own, rate * own.ResponseTime);
        }

        ClassTotal[] totals = ClassTotals.Sum(flows, pairs, [convolution.Throughput]);
        var results = new ClassResults(flows, pairs, totals, flows.LoadsOf(flows.Visits));
        (double throughput, double responseTime) = ClassTotals.OfNetwork(flows, totals);
        return new NetworkAnalysis(network, nodes, throughput, responseTime, results) { Convolution = convolution };
    }
}
