using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// Sequential bottleneck decomposition (Dai, Nguyen and Reiman, 1994): a Brownian model for each group of nodes with
/// similar load, in which lighter nodes are instantaneous and heavier ones are sources.
/// </summary>
internal static class BottleneckDecomposition
{
    /// <summary>Nodes are alike when their idle shares are within this factor.</summary>
    private const double Likeness = 1.5;

    private const int LargestGroup = 8;

    /// <summary>Whether one node's load is too far above another's for the two to be alike.</summary>
    public static bool IsHeavier(NetworkAnalysis flows, int node, int other) =>
        Likeness * Idle(flows[node]) <= Idle(flows[other]);

    public static Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation)
    {
        Station[] stations = flows.Network.Stations;
        HashSet<int> lighter = [.. Enumerable.Range(0, stations.Length).Where(node => flows[node].IsStable)];
        List<int> waiting = [.. lighter.Where(node => HasQueue(flows[node])).OrderBy(node => Idle(flows[node]))];
        double[] factors = Dense.Filled(stations.Length, 1);
        while (waiting.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] group = [.. waiting.TakeWhile(node => !IsHeavier(flows, waiting[0], node)).Take(LargestGroup)];
            waiting.RemoveRange(0, group.Length);
            lighter.ExceptWith(group);

            // The same coordinate in the Jackson network has the mean arrivals / spare capacity.
            IReadOnlyList<double> means = new BrownianModel(flows, group, lighter.Contains).StationaryMeans;
            for (int axis = 0; axis < group.Length; axis++)
            {
                int node = group[axis];
                factors[node] = means[axis] * flows[node].SpareRate / flows[node].ArrivalRate;
            }
        }

        return Array.ConvertAll(factors, factor => new Scaling(factor, factor));
    }

    private static bool HasQueue(in NodeMetrics node) => node.Station.Kind != StationKind.Delay && node.ArrivalRate > 0;

    private static double Idle(in NodeMetrics node) => node.SpareRate / node.Station.Capacity;
}
