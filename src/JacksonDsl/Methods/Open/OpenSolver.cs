using JacksonDsl.Methods.Generalized;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Open;

/// <summary>
/// The traffic equations of an open network, then Jackson's theorem at each node. The flows and the stability that it
/// finds hold for any distributions. The waits hold only for a Jackson network.
/// </summary>
internal static class OpenSolver
{
    public static Support Support { get; } = new("The solver of open flows", FeatureSets.GeneralizedJackson);

    public static NetworkAnalysis Solve(Network network, CancellationToken cancellation)
    {
        Support.Require(network.Features);
        var traffic = new TrafficSolver(network.Topology, network.Routing, cancellation);
        double[] entries = network.EntryShares();
        double[] visits = traffic.Solve(entries);
        double[] arrivals = new double[visits.Length];
        bool isBelowCapacity = true;
        for (int node = 0; node < visits.Length; node++)
        {
            arrivals[node] = RequireFinite(network, node, visits[node] * network.ArrivalRate);
            isBelowCapacity &= Rounding.IsBelowCapacity(arrivals[node], network.Stations[node].Capacity);
        }

        if (!isBelowCapacity)
        {
            double[] inflows = Array.ConvertAll(entries, share => share * network.ArrivalRate);
            double[] capacities = Array.ConvertAll(network.Stations, station => station.Capacity);
            arrivals = traffic.SolveOverloaded(inflows, arrivals, capacities);
        }

        var nodes = new NodeMetrics[visits.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            nodes[node] = new NodeMetrics(network.Stations[node], visits[node], arrivals[node]);
        }

        if (!isBelowCapacity && Array.Exists(network.Stations, station => station.Scv == 0))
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

        double throughput = isBelowCapacity ? network.ArrivalRate : leaving;
        return new NetworkAnalysis(network, nodes, throughput, responseTime);
    }

    public static double RequireFinite(Network network, int node, double rate)
    {
        if (!Rounding.IsFinite(rate))
        {
            throw new SolverLimitException(
                $"The traffic through {network.Topology.Quote(node)} is beyond 1e308, the largest number that can be "
                    + "held. Lower the arrival rate, or let jobs leave its loop sooner."
            );
        }

        return rate;
    }

    /// <summary>Constant service keeps up with evenly spaced arrivals even when they take all its capacity.</summary>
    public static void KeepUpAtCapacity(Network network, NodeMetrics[] nodes)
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

            NodeMeans means = MeansAtCapacity(node, longestWait);
            nodes[index] = new NodeMetrics(node.Station, node.Visits, node.ArrivalRate, means, UnknownJobs.Instance);
        }
    }

    /// <summary>Streams that merge wait according to their phases. These are the means for two equal ones.</summary>
    private static NodeMeans MeansAtCapacity(in NodeMetrics node, double longestWait)
    {
        Station pool = EquivalentPool.Of(node.Station, node.ArrivalRate);
        double wait = longestWait / 4;
        double response = wait + pool.Time;
        if (node.Station.Kind == StationKind.StateDependent && pool.Servers > 1)
        {
            // Its several places count as one server, which is never idle.
            return new NodeMeans(1, 1, response - 1 / node.Station.Capacity, response);
        }

        return new NodeMeans(1, longestWait / (longestWait + pool.Time), wait, response);
    }
}
