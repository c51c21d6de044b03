using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>Names the nodes that have most to do with a result.</summary>
internal static class Blame
{
    private const int MostNamed = 3;

    /// <summary>A sentence with a space before it, or nothing for a measure over parameters alone.</summary>
    public static string For(Measure measure, NetworkAnalysis analysis)
    {
        Subject[] subjects = [.. measure.Asked.SelectMany(query => query.Subjects)];
        IEnumerable<int> all = Enumerable.Range(0, analysis.Network.NodeNames.Count);
        int[] named =
        [
            .. subjects.Select(subject => subject.Node).Where(node => node != Subject.WholeNetwork).Distinct(),
        ];
        if (subjects.Length == 0)
        {
            return "";
        }

        if (!analysis.IsStable && (named.Length == 0 || Array.Exists(named, node => !analysis[node].IsStable)))
        {
            return Sentence(all.Where(node => !analysis[node].IsStable), Load);
        }

        if (
            Array.Exists(subjects, subject =>
                subject is { Node: Subject.WholeNetwork, Name: Subject.ResponseTime or "meanJobs" }
            )
            && analysis.ResponseTime > 0
        )
        {
            int[] slowest =
            [
                .. all.Where(node => node != analysis.Network.ThinkNode).OrderByDescending(Share).Take(MostNamed),
            ];
            return Sentence(slowest.Where(node => Share(node) >= Share(slowest[0]) / 4), node =>
                $"{Numbers.Short(100 * Share(node), 3)}% of the time, {Load(node)}"
            );
        }

        return Sentence(
            named.Length > 0
                ? named.OrderByDescending(node => analysis[node].Utilization).Take(MostNamed)
                : [analysis.Bottleneck],
            Load
        );

        double Share(int node) => analysis[node].ResidenceTime / analysis.ResponseTime;

        string Load(int node) =>
            analysis[node] switch
            {
                { IsStable: false } metrics =>
                    $"{analysis.Network.Topology.Unit.FormatRate(metrics.ArrivalRate)} arrive and it handles {analysis.Network.Topology.Unit.FormatRate(metrics.Throughput)}",
                { Station.Kind: StationKind.Delay } => "infinite servers",
                var metrics => $"{Numbers.Short(100 * metrics.Utilization, 3)}% busy",
            };

        string Sentence(IEnumerable<int> nodes, Func<int, string> reason) =>
            $" Most to blame: {Prose.List(nodes.Select(node => $"{analysis.Network.Topology.Quote(node)} ({reason(node)})"))}.";
    }
}
