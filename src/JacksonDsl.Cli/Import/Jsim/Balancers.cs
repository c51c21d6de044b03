using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Carries a model's balancers through the folding of its passages.</summary>
internal sealed class Balancers
{
    private readonly JsimModel _model;
    private readonly Remarks _remarks;
    private readonly HashSet<Target> _all = [];
    private readonly Dictionary<Pair, Row> _wayRows = [];

    public Balancers(JsimModel model, Traffic traffic, Remarks remarks)
    {
        _model = model;
        _remarks = remarks;
        foreach (Pair pair in traffic.Lasting)
        {
            _all.UnionWith(traffic.Rows[pair].Keys.Where(target => target.Choice is not null));
        }

        foreach (Pair way in _all.SelectMany(balancer => balancer.Stops))
        {
            _wayRows[way] = new Row { [new Target(way)] = 1 };
        }
    }

    /// <summary>For each way of a balancer, a row that goes there. Once folded, it says where the way leads.</summary>
    public IEnumerable<Row> WayRows => _wayRows.Values;

    public void ResolveWays(Passages passages)
    {
        foreach (Target balancer in _all)
        {
            _remarks.Attempt(() => ResolveWays(balancer, passages));
        }
    }

    public void WarnOfSharedTurns(Draft draft)
    {
        List<Target> uses = draft.Sources.ConvertAll(source => source.Target);
        uses.AddRange(draft.AllVisits.SelectMany(visit => visit.Routes.Keys));
        HashSet<Target> seen = [];
        foreach (Target turn in uses.Where(target => target.Choice?.Rule == Balancing.RoundRobin))
        {
            if (!seen.Add(turn))
            {
                DraftNode node = draft.Nodes[turn.Pair.Node];
                _remarks.Warn(
                    node,
                    $"In JMT, the round robin at {node} has one turn for all its senders. Here each has its own. "
                        + "That keeps the flows, but spreads the jobs less evenly in time."
                );
            }
        }
    }

    /// <summary>
    /// A round robin may lead through a passage that has one way on. A shortest queue would look at the passage.
    /// </summary>
    private void ResolveWays(Target balancer, Passages passages)
    {
        JsimNode node = _model.Nodes[balancer.Pair.Node];
        Choice choice = balancer.Choice!;
        HashSet<Pair> seen = [];
        for (int index = 0; index < choice.Ways.Length; index++)
        {
            Pair way = choice.Ways[index];
            Target[] ends = [.. _wayRows[way].Keys];
            bool isSingle = ends is [{ Choice: null, IsExit: false }];
            if (!isSingle || (choice.Rule == Balancing.Shortest && passages.Contains(way)))
            {
                throw node.Refusal(
                    $"{node} balances jobs over {_model.Nodes[way.Node]}, which takes no time. "
                        + "In the language a balancer chooses only among stations."
                );
            }

            if (!seen.Add(ends[0].Pair))
            {
                JsimNode twice = _model.Nodes[ends[0].Pair.Node];
                throw node.Refusal($"Two ways of the balancer {node} lead to {twice}. A balancer names each once.");
            }

            choice.Ways[index] = ends[0].Pair;
        }
    }
}
