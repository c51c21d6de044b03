using JacksonDsl.Methods.Generalized;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Open;

/// <summary>The general solver for open networks: the traffic equations, then Jackson's theorem at each node.</summary>
internal static class OpenSolver
{
    public static NetworkAnalysis Solve(Network network, CancellationToken cancellation)
    {
        var traffic = new TrafficSolver(network.Topology, network.Routing, cancellation);
        double[] entries = network.EntryShares();
        double[] visits = traffic.Solve(entries);
        double[] arrivals = new double[visits.Length];
        bool isStable = true;
        for (int node = 0; node < visits.Length; node++)
        {
            arrivals[node] = RequireFinite(network, node, visits[node] * network.ArrivalRate);
            isStable &= Rounding.IsBelowCapacity(arrivals[node], network.Stations[node].Capacity);
        }

        if (!isStable)
        {
            double[] capacities = Array.ConvertAll(network.Stations, station => station.Capacity);
            arrivals = traffic.SolveOverloaded(
                Array.ConvertAll(entries, share => share * network.ArrivalRate),
                arrivals,
                capacities
            );
        }

        var nodes = new NodeMetrics[visits.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            nodes[node] = new NodeMetrics(network.Stations[node], visits[node], arrivals[node]);
        }

        if (!isStable && Array.Exists(network.Stations, station => station.Scv == 0))
        {
            KeepUpAtCapacity(network, nodes);
        }

        double responseTime = 0;
        double leaving = 0;
        for (int node = 0; node < nodes.Length; node++)
        {
            responseTime += nodes[node].ResidenceTime;
            leaving += nodes[node].Throughput * network.Routing.Exits[node];
        }

        return new NetworkAnalysis(network, nodes, isStable ? network.ArrivalRate : leaving, responseTime);
    }

    public static double RequireFinite(Network network, int node, double rate) =>
        Rounding.IsFinite(rate)
            ? rate
            : throw new SolverLimitException(
                $"The traffic through {network.Topology.Quote(node)} is beyond 1e308, the largest number that can be held. Lower the arrival rate, or let jobs leave its loop sooner."
            );

    /// <summary>Constant service keeps up with evenly spaced arrivals even when they take all of its capacity.</summary>
    private static void KeepUpAtCapacity(Network network, NodeMetrics[] nodes)
    {
        var constants = new ConstantService(network, nodes);
        for (int index = 0; index < nodes.Length; index++)
        {
            NodeMetrics node = nodes[index];
            double longestWait = constants.LongestWait(index);
            bool isOverloaded = Rounding.IsAboveCapacity(node.ArrivalRate, node.Station.Capacity);
            if (node.IsStable || isOverloaded || double.IsInfinity(longestWait))
            {
                continue;
            }

            // Streams that merge wait according to their phases. These are the means over the phases of two equal ones.
            double wait = longestWait / 4;
            Station pool = EquivalentPool.Of(node.Station, node.ArrivalRate);
            double time = pool.Time;
            var means = new NodeMeans(1, longestWait / (longestWait + time), wait, wait + time);
            if (node.Station.Rates is not null && pool.Servers > 1)
            {
                // Its several places count as one server, which is never idle.
                means = new NodeMeans(1, 1, wait + time - 1 / node.Station.Capacity, wait + time);
            }

            nodes[index] = new NodeMetrics(node.Station, node.Visits, node.ArrivalRate, means, UnknownJobs.Instance);
        }
    }
}
