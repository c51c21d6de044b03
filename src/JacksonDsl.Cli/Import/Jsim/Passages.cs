using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>The pairs that jobs pass in no time, and the folding of those into the routes around them.</summary>
internal sealed class Passages(JsimModel model, Traffic traffic, CancellationToken cancellation)
{
    private const long MostSteps = 20_000_000;

    private readonly HashSet<Pair> _pairs =
    [
        .. traffic.Lasting.Where(pair => TakesNoTime(model.Nodes[pair.Node], pair.Class)),
    ];

    /// <summary>For each passage, the rows that lead to it.</summary>
    private readonly Dictionary<Pair, HashSet<Row>> _users = [];

    private long _steps;

    public bool Contains(Pair pair) => _pairs.Contains(pair);

    /// <summary>Makes a passage a visit that takes no time.</summary>
    public void Keep(Pair pair)
    {
        _pairs.Remove(pair);
        JsimNode node = model.Nodes[pair.Node];
        if (!node.IsStation)
        {
            node.Draft.Servers = double.PositiveInfinity;
            node.Draft.Visits[pair.Class] = new Visit(Time: 0);
        }
    }

    /// <summary>
    /// Takes the passages out of some rows, one passage at a time. That holds for loops among them too, and never
    /// subtracts, so a rare way keeps its digits.
    /// </summary>
    public void FoldInto(IEnumerable<Row> rows)
    {
        Dictionary<Pair, Row> own = _pairs
            .OrderBy(pair => (pair.Node, pair.Class))
            .ToDictionary(pair => pair, pair => traffic.Rows[pair].Copy());
        foreach (Row row in rows.Concat(own.Values))
        {
            foreach (Target target in row.Keys)
            {
                NoteUse(row, target);
            }
        }

        foreach ((Pair pair, Row onward) in own)
        {
            cancellation.ThrowIfCancellationRequested();
            Eliminate(pair, onward);
        }
    }

    /// <summary>
    /// With no service time a job still waits its turn, unless no job there takes any or none ever waits.
    /// </summary>
    private static bool TakesNoTime(JsimNode node, int jobClass)
    {
        if (!node.IsStation)
        {
            return node.Kind != NodeKind.Source;
        }

        DraftNode station = node.Draft;
        bool hasNoQueue = station.IsDelay || (station.IsSharing && station.Room is null);
        return station.Visits[jobClass].Time == 0
            && (hasNoQueue || station.Visits.Values.All(visit => visit.Time == 0));
    }

    private void Eliminate(Pair pair, Row onward)
    {
        var passage = new Target(pair);
        onward.Remove(passage);
        double leaving = onward.Values.Sum();
        if (leaving == 0)
        {
            JsimNode node = model.Nodes[pair.Node];
            throw node.Refusal($"Jobs of {model.Classes[pair.Class]} go round through {node} for ever, in no time.");
        }

        foreach (Row user in _users.GetValueOrDefault(pair) ?? [])
        {
            if (!user.Remove(passage, out double entering))
            {
                continue;
            }

            Spend(onward.Count);
            foreach ((Target target, double probability) in onward)
            {
                user.Raise(target, entering * (probability / leaving));
                NoteUse(user, target);
            }
        }

        // No row leads here now, so later passages need not be folded into this one.
        onward.Clear();
    }

    private void NoteUse(Row row, Target target)
    {
        if (target.Choice is null && _pairs.Contains(target.Pair))
        {
            _users.TryAdd(target.Pair, []);
            _users[target.Pair].Add(row);
        }
    }

    private void Spend(int steps)
    {
        _steps += steps;
        if (_steps > MostSteps)
        {
            throw new ImportException(
                0,
                $"Folding the routers into routes takes more than {Numbers.Count(MostSteps)} steps, which is the limit."
            );
        }
    }
}
