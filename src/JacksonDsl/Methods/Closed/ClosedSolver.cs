using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Closed;

/// <summary>The general solver for closed networks.</summary>
internal static class ClosedSolver
{
    /// <summary>The visits in one cycle are those of an open network that a job enters at the reference node and leaves on coming back.</summary>
    public static double[] SolveVisits(Network network, CancellationToken cancellation)
    {
        Topology cycle = network.Topology.OneCycle;
        double[] entries = new double[cycle.NodeCount];
        entries[network.Topology.Reference] = 1;
        double[] exits = new double[cycle.NodeCount];
        for (int route = 0; route < cycle.Routes.Length; route++)
        {
            exits[cycle.Routes[route].From] +=
                cycle.Routes[route].To == Route.Exit ? network.Routing.Probabilities[route] : 0;
        }

        return new TrafficSolver(cycle, new Routing(network.Routing.Probabilities, exits), cancellation).Solve(entries);
    }

    public static NetworkAnalysis Solve(Network network, double[] visits, CancellationToken cancellation)
    {
        if (network.FindGeneralService() is { } general)
        {
            throw new NotSupportedException(
                $"No formula solves a closed network in which a queueing node has an scv other than 1, as '{general}' does. "
                    + "Simulate the network instead, with Network.Simulate or 'jnet simulate'."
            );
        }

        var convolution = new Convolution(
            network.Stations,
            [.. visits.Select((count, node) => OpenSolver.RequireFinite(network, node, count))],
            (int)network.Values.Population
        );
        NodeMeans[] means = convolution.Solve(cancellation);
        NodeMetrics[] nodes =
        [
            .. means.Select(
                (figures, node) =>
                    new NodeMetrics(
                        network.Stations[node],
                        visits[node],
                        OpenSolver.RequireFinite(network, node, convolution.Throughput * visits[node]),
                        figures,
                        new ClosedJobs(convolution, node)
                    )
            ),
        ];
        double responseTime = nodes.Where((_, node) => node != network.ThinkNode).Sum(node => node.ResidenceTime);
        return new NetworkAnalysis(network, nodes, convolution.Throughput, responseTime) { Convolution = convolution };
    }

    /// <summary>A node's marginal, worked out when it is first asked for.</summary>
    private sealed class ClosedJobs(Convolution convolution, int node) : JobDistribution
    {
        private TabulatedJobs? _table;

        protected override double Sum(double low, double high) =>
            (_table ??= new TabulatedJobs([.. convolution.Marginal(node), 0], tailRatio: 0)).Between(low, high);
    }
}
