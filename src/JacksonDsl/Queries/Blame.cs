using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>Names the nodes that have most to do with a result.</summary>
internal sealed partial class Blame
{
    private const int MostNamed = 3;

    /// <summary>A node with less than this part of the slowest one's time is not worth naming beside it.</summary>
    private const double LeastPartOfSlowest = 0.25;

    private readonly NetworkAnalysis _analysis;

    private Blame(NetworkAnalysis analysis) => _analysis = analysis;

    private IEnumerable<int> AllNodes => Enumerable.Range(0, _analysis.Nodes.Count);

    /// <summary>A sentence with a space before it, or nothing if no node has a part in the measure.</summary>
    public static string For(Measure measure, NetworkAnalysis analysis)
    {
        Query[] queries = [.. measure.Asked];
        if (queries.Length == 0)
        {
            return "";
        }

        string culprits = Prose.List(new Blame(analysis).FindCulprits(queries));
        return culprits.Length > 0 ? $" Most to blame: {culprits}." : "";
    }

    private static int[] NamedNodes(Query[] queries)
    {
        IEnumerable<Subject> subjects = queries.SelectMany(query => query.Subjects);
        return [.. subjects.Where(subject => subject.HasNode).Select(subject => subject.Node).Distinct()];
    }

    private static bool IsOfTimeInNetwork(Query query) => !query.Subject.HasNode && query.DependsOnWaits;

    private IEnumerable<string> FindCulprits(Query[] queries)
    {
        if (Array.Find(queries, IsOfLossAnywhere) is { } ofLoss)
        {
            return FindLosing(ofLoss.Subject);
        }

        if (Array.Find(queries, IsOfWholeClass) is { } ofClass)
        {
            return FindCulpritsOfClass(ofClass);
        }

        int[] named = NamedNodes(queries);
        if (!_analysis.IsStable && (named.Length == 0 || Array.Exists(named, IsUnstable)))
        {
            return AllNodes.Where(IsUnstable).Select(WithLoad);
        }

        if (Array.Exists(queries, IsOfTimeInNetwork) && _analysis.ResponseTime > 0)
        {
            return FindLargest(Stays.OfNetwork(_analysis), _analysis.ResponseTime, "of the time");
        }

        if (named.Length == 0)
        {
            return [WithLoad(_analysis.Bottleneck)];
        }

        return Busiest(named).Take(MostNamed).Select(node => WithLoadOfClass(node, queries));
    }

    private IEnumerable<int> Busiest(int[] nodes) => nodes.OrderByDescending(node => _analysis[node].Utilization);

    private IEnumerable<string> FindLargest(List<Stay> stays, double total, string ofWhat) =>
        FindLargest(stays.ConvertAll(stay => (stay.Node, stay.Time)), Stays.Whole(_analysis, stays, total), ofWhat);

    /// <summary>The nodes with the largest parts of a total, each with its share and its load.</summary>
    private IEnumerable<string> FindLargest(List<(int Node, double Amount)> parts, double total, string ofWhat)
    {
        (int Node, double Amount)[] largest = [.. parts.OrderByDescending(part => part.Amount / total).Take(MostNamed)];
        foreach ((int node, double amount) in largest)
        {
            double share = amount / total;
            if (share >= LeastPartOfSlowest * (largest[0].Amount / total))
            {
                yield return $"{Quote(node)} ({Numbers.Short(100 * share, 3)}% {ofWhat}, {DescribeLoad(node)})";
            }
        }
    }

    private bool IsUnstable(int node) => !_analysis[node].IsStable;

    private string Quote(int node) => _analysis.Network.Topology.Quote(node);

    private string WithLoad(int node) => $"{Quote(node)} ({DescribeLoad(node)})";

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
            return "infinite servers" + DescribeLoss(node);
        }

        return $"{Numbers.Short(100 * metrics.Utilization, 3)}% busy{DescribeLoss(node)}";
    }
}
