using JacksonDsl.Numerics;
using JacksonDsl.Structure;

namespace JacksonDsl.Simulation;

/// <summary>
/// Finds the constant-service nodes of an open network whose arrivals are too far apart for any to wait.
/// </summary>
internal sealed class ArrivalGaps
{
    private readonly bool[] _keepsClear;

    public ArrivalGaps(Network network)
    {
        Topology topology = network.Topology;
        _keepsClear = new bool[topology.NodeCount];
        if (topology.IsClosed)
        {
            return;
        }

        // The least time between two arrivals. It counts only at a node with one stream, as two can coincide.
        double[] gaps = new double[topology.NodeCount];
        int[] streams = CountStreams(network);
        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            double rate = network.Values.SourceRates[source];
            if (rate > 0 && Randomness.IsConstant(network.Values.SourceScvs[source]))
            {
                gaps[topology.SourceNodes[source]] = 1 / rate;
            }
        }

        foreach (int node in Layout.UpstreamFirst(topology))
        {
            Station station = network.Stations[node];
            if (!Randomness.IsConstant(station.Scv) || station.Rates is not null)
            {
                continue;
            }

            double gap = streams[node] == 1 ? gaps[node] : 0;
            bool isPool = station.Kind == Queues.StationKind.Pool;
            _keepsClear[node] = isPool && gap * station.Servers >= station.Time * (1 - Rounding.Tolerance);
            foreach (int route in topology.Rows[node])
            {
                int target = topology.Routes[route].To;
                if (target != Route.Exit && network.Routing.Probabilities[route] > 0)
                {
                    gaps[target] = station.Servers == 1 ? Math.Max(gap, station.Time) : gap;
                }
            }
        }
    }

    public bool KeepsClear(int node) => _keepsClear[node];

    private static int[] CountStreams(Network network)
    {
        Topology topology = network.Topology;
        int[] streams = new int[topology.NodeCount];
        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            streams[topology.SourceNodes[source]] += network.Values.SourceRates[source] > 0 ? 1 : 0;
        }

        for (int route = 0; route < topology.Routes.Length; route++)
        {
            if (topology.Routes[route].To != Route.Exit && network.Routing.Probabilities[route] > 0)
            {
                streams[topology.Routes[route].To]++;
            }
        }

        return streams;
    }
}
