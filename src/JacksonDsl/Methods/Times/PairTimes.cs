using JacksonDsl.Methods.Loss;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// The time of one visit in a network with classes. With the product form, an open class finds a node as any job does,
/// whatever its routes, so the formulas of a Jackson network hold.
/// </summary>
internal static class PairTimes
{
    private static Support Support { get; } =
        new("The distribution of times", FeatureSets.BatchingBcmp | FeatureSets.Shedding);

    /// <summary>
    /// The node as a job of the pair's class meets it. Where no job is in its way, its own time counts.
    /// </summary>
    public static NodeMetrics VisitTo(NetworkAnalysis analysis, int pair, double visits)
    {
        NodeMetrics node = analysis[NodeOf(analysis, pair)];
        Station station = IsUndisturbed(node) ? analysis.Network.Values.Stations[pair] : node.Station;
        if (station.Room.Sheds)
        {
            return IsUndisturbed(node) ? new(LossyNode.Solve(station, 0), visits, 0) : node.WithVisits(visits);
        }

        return new NodeMetrics(station.InOrder(), visits, node.ArrivalRate);
    }

    /// <summary>Why no formula gives any distribution of times in this network; null if one may.</summary>
    public static string? FindRefusalOfNetwork(NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        if (network.Features.HasFlag(Features.Signals))
        {
            return DescribeRefusal(network, "in a network with signals");
        }

        if (Support.FindRefusal(network.Features) is { } refusal)
        {
            return refusal;
        }

        if (network.Features.HasFlag(Features.Population))
        {
            string what = network.Topology.IsClosed ? "in a closed network" : "in a network with closed classes";
            return DescribeRefusal(network, what);
        }

        if ((network.Features & FeatureSets.Shedding) != 0 && analysis.WaitApproximation is not null)
        {
            return DescribeRefusal(network, "in a network whose losses are approximate");
        }

        if (analysis.Estimates is null)
        {
            return null;
        }

        return DescribeRefusal(network, $"without the product form: {analysis.ProductFormBreach}");
    }

    /// <summary>Why no formula gives it for all of a node's jobs together; null if one does.</summary>
    public static string? FindRefusalAtNode(NetworkAnalysis analysis, int node)
    {
        if (analysis[node].FindTimeRefusal() is not { } refusal)
        {
            return null;
        }

        int[] pairs = analysis.Network.Topology.Classes!.PairsOfNode[node].ToArray();
        string? ofAPair = pairs.Select(pair => FindRefusal(analysis, pair)).FirstOrDefault(text => text is not null);
        if (ofAPair is not null || pairs.Length < 2)
        {
            return ofAPair ?? refusal;
        }

        return $"The times at {analysis.Network.Topology.Quote(node)} differ by class, so ask for those of one class, "
            + $"such as {analysis.Network.Topology.Graph.Quote(pairs[0])}.";
    }

    /// <summary>
    /// Why no formula gives it for one class at a node; null if one does, or if the times are endless.
    /// </summary>
    public static string? FindRefusal(NetworkAnalysis analysis, int pair)
    {
        int node = NodeOf(analysis, pair);
        if (!analysis[node].IsStable)
        {
            return null;
        }

        bool isBeforeLosses = analysis.Classes!.IsEstimated?[node] == false;
        if (!isBeforeLosses && FindRefusalOfNetwork(analysis) is { } refusal)
        {
            return refusal;
        }

        if (FindObstacle(analysis.Network.Values.Stations[pair], analysis[node]) is not { } obstacle)
        {
            return null;
        }

        ClassTopology classes = analysis.Network.Topology.Classes!;
        return DescribeRefusal(analysis.Network, $"{obstacle}, such as {classes.Graph.Quote(pair)}");
    }

    /// <summary>A simulation needs routes too.</summary>
    private static string DescribeRefusal(Network network, string obstacle)
    {
        string refusal = TimeDistribution.DescribeRefusal(obstacle);
        return network.Features.HasFlag(Features.Visits) ? $"{refusal} {MethodTable.GiveRoutes}" : refusal;
    }

    private static string? FindObstacle(in Station own, in NodeMetrics node)
    {
        if (VisitTimes.FindObstacle(own) is { } obstacle)
        {
            return obstacle;
        }

        // A class that sends no jobs leaves the product form intact, whatever its time is.
        bool isAlike = Math.Abs(own.Time - node.Station.Time) <= 2 * Rounding.Tolerance * own.Time;
        return isAlike || IsUndisturbed(node) ? null : "at a queue whose times differ by class";
    }

    private static bool IsUndisturbed(in NodeMetrics node) =>
        node.Station.Kind == StationKind.Delay || node.ArrivalRate == 0 || node.Station.Room.Limit == 0;

    private static int NodeOf(NetworkAnalysis analysis, int pair) =>
        analysis.Network.Topology.Classes!.Pairs[pair].Node;
}
