using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>
/// The pairs of a node and a class that jobs reach, each with its row. JMT holds settings for every pair, and those of
/// the others mean nothing.
/// </summary>
internal sealed class JobFlow(JsimModel model, Remarks remarks, CancellationToken cancellation)
{
    private readonly RoutingReader _routing = new(model, remarks);
    private long _routeCount;

    public Dictionary<Pair, Row> Rows { get; } = [];

    /// <summary>Follows jobs from some pairs, and returns all that they reach.</summary>
    public HashSet<Pair> Follow(IEnumerable<Pair> starts)
    {
        HashSet<Pair> reached = [.. starts];
        var pending = new Queue<Pair>(reached);
        while (pending.TryDequeue(out Pair pair))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (Pair next in RowOf(pair).Stops.Where(reached.Add))
            {
                pending.Enqueue(next);
            }
        }

        return reached;
    }

    private Row RowOf(Pair pair)
    {
        if (Rows.TryGetValue(pair, out Row? known))
        {
            return known;
        }

        JsimNode node = model.Nodes[pair.Node];
        Row? read = null;
        if (node.Kind != NodeKind.Unsupported)
        {
            remarks.Attempt(() => read = _routing.Read(pair));
        }

        Row row = read ?? RoutingReader.SpreadEvenly(node.Next, pair.Class);
        Rows[pair] = row;
        _routeCount += row.Stops.Count();
        if (Rows.Count > Limits.Pairs || _routeCount > Limits.PairRoutes)
        {
            throw new ImportException(
                0,
                $"Jobs reach more than {Numbers.Count(Limits.Pairs)} pairs of a node and a class, or take more than "
                    + $"{Numbers.Count(Limits.PairRoutes)} routes between those, which are the limits."
            );
        }

        return row;
    }
}
