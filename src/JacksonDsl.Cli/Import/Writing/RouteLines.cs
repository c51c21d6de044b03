using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>Writes sources and routes.</summary>
internal sealed class RouteLines(Draft draft, DraftNames names, Parameters parameters)
{
    /// <summary>
    /// A smaller exit is written, since it would look like a slip, and be lost in the others' rounding.
    /// </summary>
    private const double SmallestImpliedExit = 0.01;

    public IEnumerable<string> WriteSources()
    {
        foreach (DraftSource source in draft.Sources)
        {
            IEnumerable<string> parts = source.Shares.Select(share => ShareOf(draft.Classes[share.Key], share.Value));
            string scv = Literals.Number(source.Scv) is var text and not "1" ? $", scv = {text}" : "";
            yield return $"source -> {Title(source.Target, Pair.NoClass)}: {string.Join(" + ", parts)}{scv}";
        }
    }

    /// <summary>Plain routes if all classes go the same ways, and otherwise each class's own.</summary>
    public IEnumerable<string> WriteFrom(DraftNode node)
    {
        Dictionary<int, string[]> rows = node.Visits.ToDictionary(
            visit => visit.Key,
            visit => Ways(visit.Value.Routes, visit.Key)
        );
        string[] first = rows.Values.First();

        // In JMT each class has its own turn at a round robin, and on a plain route they would share one.
        IEnumerable<Target> targets = node.Visits.Values.SelectMany(visit => visit.Routes.Keys);
        bool hasTurns = rows.Count > 1 && targets.Any(target => target.Choice?.Rule == Balancing.RoundRobin);
        if (!hasTurns && rows.Values.All(first.SequenceEqual))
        {
            return first.Select(way => $"{names[node]} -> {way}");
        }

        return rows.SelectMany(row => row.Value.Select(way => $"{names.OfPair(node.Index, row.Key)} -> {way}"));
    }

    private string ShareOf(DraftClass jobClass, double share)
    {
        string factor = Literals.Probability(share);
        return factor == Literals.Certain ? parameters.RateOf(jobClass) : $"{factor} * {parameters.RateOf(jobClass)}";
    }

    private string[] Ways(Row row, int jobClass)
    {
        List<string> ways = [];
        foreach (
            (Target target, double probability) in row.OrderBy(way =>
                (way.Key.IsExit, way.Key.Pair.Node, way.Key.Pair.Class)
            )
        )
        {
            if (!target.IsExit || probability < SmallestImpliedExit)
            {
                string share = Literals.Probability(probability);
                ways.Add(share == Literals.Certain ? Title(target, jobClass) : $"{Title(target, jobClass)}: {share}");
            }
        }

        return [.. ways];
    }

    private string Title(Target target, int classBefore)
    {
        string TitleOf(Pair stop) =>
            stop.Class == classBefore ? names.OfNode(stop.Node) : names.OfPair(stop.Node, stop.Class);

        if (target.Choice is not { } choice)
        {
            return target.IsExit ? "exit" : TitleOf(target.Pair);
        }

        string rule = choice.Rule == Balancing.Shortest ? "shortest" : "roundRobin";
        return $"{rule}({string.Join(", ", choice.Ways.Select(TitleOf))})";
    }
}
