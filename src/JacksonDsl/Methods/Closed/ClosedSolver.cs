using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Closed;

/// <summary>The general solver for closed networks.</summary>
internal static class ClosedSolver
{
    public static Support VisitSupport { get; } =
        new("The solver of closed visits", FeatureSets.GeneralizedGordonNewell);

    /// <summary>
    /// The visits in one cycle are those of an open network that a job enters at the reference node and leaves on
    /// coming back.
    /// </summary>
    public static double[] SolveVisits(Network network, CancellationToken cancellation)
    {
        VisitSupport.Require(network.Features);
        Topology cycle = network.Topology.OneCycle;
        double[] entries = new double[cycle.NodeCount];
        entries[network.Topology.Reference] = 1;
        double[] exits = new double[cycle.NodeCount];
        for (int route = 0; route < cycle.Routes.Length; route++)
        {
            if (cycle.Routes[route].To == Route.Exit)
            {
                exits[cycle.Routes[route].From] += network.Routing.Probabilities[route];
            }
        }

        var routing = new Routing(network.Routing.Probabilities, exits);
        return new TrafficSolver(cycle, routing, cancellation).Solve(entries);
    }

    public static NetworkAnalysis Solve(Network network, double[] visits, CancellationToken cancellation)
    {
        // Generated code comes here with visits of its own, and so without asking the table.
        if (GordonNewellMethod.Instance.FindRefusal(network) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }

        double[] finiteVisits = [.. visits.Select((count, node) => OpenSolver.RequireFinite(network, node, count))];
        var convolution = new Convolution(network.Stations, finiteVisits, (int)network.Values.Population);
        NodeMeans[] means = convolution.Solve(cancellation);
        var nodes = new NodeMetrics[means.Length];
        double responseTime = 0;
        for (int node = 0; node < nodes.Length; node++)
        {
            double rate = OpenSolver.RequireFinite(network, node, convolution.Throughput * visits[node]);
            var jobs = new ClosedJobs(convolution, node);
            nodes[node] = new NodeMetrics(network.Stations[node], visits[node], rate, means[node], jobs);
            if (node != network.ThinkNode)
            {
                responseTime += nodes[node].ResidenceTime;
            }
        }

        return new NetworkAnalysis(network, nodes, convolution.Throughput, responseTime) { Convolution = convolution };
    }

    /// <summary>A node's marginal, worked out when it is first asked for.</summary>
    public sealed class ClosedJobs(Convolution convolution, int node) : JobDistribution
    {
        private TabulatedJobs? _table;

        protected override double Sum(double low, double high)
        {
            _table ??= new TabulatedJobs([.. convolution.Marginal(node), 0], tailRatio: 0);
            return _table.Between(low, high);
        }
    }
}
