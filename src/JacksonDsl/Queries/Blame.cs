using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>Names the nodes that have most to do with a result.</summary>
internal sealed class Blame
{
    private const int MostNamed = 3;

    /// <summary>A node with less than this part of the slowest one's time is not worth naming beside it.</summary>
    private const double LeastPartOfSlowest = 0.25;

    private readonly NetworkAnalysis _analysis;

    private Blame(NetworkAnalysis analysis) => _analysis = analysis;

    private IEnumerable<int> AllNodes => Enumerable.Range(0, _analysis.Nodes.Count);

    /// <summary>A sentence with a space before it, or nothing for a measure over parameters alone.</summary>
    public static string For(Measure measure, NetworkAnalysis analysis)
    {
        Query[] queries = [.. measure.Asked];
        if (queries.Length == 0)
        {
            return "";
        }

        return $" Most to blame: {Prose.List(new Blame(analysis).FindCulprits(queries))}.";
    }

    private static int[] NamedNodes(Query[] queries)
    {
        IEnumerable<Subject> subjects = queries.SelectMany(query => query.Subjects);
        return [.. subjects.Where(subject => subject.HasNode).Select(subject => subject.Node).Distinct()];
    }

    private static bool IsOfTimeInNetwork(Query query) => !query.Subject.HasNode && query.DependsOnWaits;

    private IEnumerable<string> FindCulprits(Query[] queries)
    {
        int[] named = NamedNodes(queries);
        if (!_analysis.IsStable && (named.Length == 0 || Array.Exists(named, IsUnstable)))
        {
            return AllNodes.Where(IsUnstable).Select(WithLoad);
        }

        if (Array.Exists(queries, IsOfTimeInNetwork) && _analysis.ResponseTime > 0)
        {
            return Slowest().Select(WithTimeAndLoad);
        }

        if (named.Length == 0)
        {
            return [WithLoad(_analysis.Bottleneck)];
        }

        return named.OrderByDescending(node => _analysis[node].Utilization).Take(MostNamed).Select(WithLoad);
    }

    private IEnumerable<int> Slowest()
    {
        IEnumerable<int> counted = AllNodes.Where(node => node != _analysis.Network.ThinkNode);
        int[] slowest = [.. counted.OrderByDescending(ShareOfTime).Take(MostNamed)];
        return slowest.Where(node => ShareOfTime(node) >= LeastPartOfSlowest * ShareOfTime(slowest[0]));
    }

    private bool IsUnstable(int node) => !_analysis[node].IsStable;

    private double ShareOfTime(int node) => _analysis[node].ResidenceTime / _analysis.ResponseTime;

    private string WithLoad(int node) => $"{_analysis.Network.Topology.Quote(node)} ({DescribeLoad(node)})";

    private string WithTimeAndLoad(int node)
    {
        string percent = Numbers.Short(100 * ShareOfTime(node), 3);
        return $"{_analysis.Network.Topology.Quote(node)} ({percent}% of the time, {DescribeLoad(node)})";
    }

    private string DescribeLoad(int node)
    {
        NodeMetrics metrics = _analysis[node];
        TimeUnit unit = _analysis.Network.Topology.Unit;
        if (!metrics.IsStable)
        {
            string arriving = unit.FormatRate(metrics.ArrivalRate);
            return $"{arriving} arrive and it handles {unit.FormatRate(metrics.Throughput)}";
        }

        if (metrics.Station.Kind == StationKind.Delay)
        {
            return "infinite servers";
        }

        return $"{Numbers.Short(100 * metrics.Utilization, 3)}% busy";
    }
}
