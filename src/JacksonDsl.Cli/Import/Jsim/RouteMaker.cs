using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Gives a draft its routes and sources, and checks what folding the passages would change.</summary>
internal sealed class RouteMaker(JsimModel model, Traffic traffic, Passages passages, Remarks remarks)
{
    public void Fill(Draft draft, Arrivals arrivals)
    {
        RefuseBlockedPassages();
        Dictionary<Pair, Row> rows = traffic
            .Lasting.Where(pair => !passages.Contains(pair))
            .ToDictionary(pair => pair, pair => traffic.Rows[pair].Copy());
        Target[] balancers =
        [
            .. traffic
                .Lasting.SelectMany(pair => traffic.Rows[pair].Keys)
                .Where(target => target.Choice is not null)
                .Distinct(),
        ];
        Dictionary<Pair, Row> ways = balancers
            .SelectMany(target => target.Stops)
            .Distinct()
            .ToDictionary(way => way, way => new Row { [new Target(way)] = 1 });
        passages.FoldInto([.. rows.Values, .. ways.Values]);
        foreach (Target balancer in balancers)
        {
            remarks.Attempt(() => ResolveWays(balancer, ways));
        }

        foreach (DraftNode node in draft.VisitedNodes)
        {
            AttachRoutes(node, rows);
        }

        draft.Sources.AddRange(arrivals.MakeSources(rows));
        WarnOfSharedTurns(draft);
    }

    /// <summary>JMT blocks only the node next upstream, and a router or a source is not blocked as a server is.</summary>
    private void RefuseBlockedPassages()
    {
        foreach (Pair from in traffic.Lasting)
        {
            JsimNode sender = model.Nodes[from.Node];
            if (sender.IsStation && !passages.Contains(from))
            {
                continue;
            }

            foreach (
                Pair to in traffic
                    .Rows[from]
                    .Stops.Where(to => model.Nodes[to.Node].Draft.Blocks && !passages.Contains(to))
            )
            {
                JsimNode full = model.Nodes[to.Node];
                string effect =
                    sender.Kind == NodeKind.Source
                        ? "JMT then pauses the source, where the language loses the job. Choose 'drop', or a 'waiting queue'."
                        : "They then wait there, which a route cannot say. Connect the stations directly.";
                remarks.Refuse(
                    full.Draft.Line,
                    $"When {full} is full, it blocks the jobs from {sender} (BAS blocking). {effect}"
                );
            }
        }
    }

    /// <summary>A round robin may lead through a passage that has one way on. A shortest queue would look at the passage.</summary>
    private void ResolveWays(Target balancer, Dictionary<Pair, Row> folded)
    {
        JsimNode node = model.Nodes[balancer.Pair.Node];
        Choice choice = balancer.Choice!;
        HashSet<Pair> seen = [];
        for (int index = 0; index < choice.Ways.Length; index++)
        {
            Pair way = choice.Ways[index];
            Target[] ends = [.. folded[way].Keys];
            bool isSingle = ends is [{ Choice: null, IsExit: false }] && seen.Add(ends[0].Pair);
            if (!isSingle || (choice.Rule == Balancing.Shortest && passages.Contains(way)))
            {
                throw node.Refusal(
                    $"{node} balances jobs over {model.Nodes[way.Node]}, which does not stand for one station of its own. "
                        + "A balancer chooses only among stations."
                );
            }

            choice.Ways[index] = ends[0].Pair;
        }
    }

    private void AttachRoutes(DraftNode node, Dictionary<Pair, Row> rows)
    {
        foreach ((int jobClass, Visit visit) in node.Visits.ToArray())
        {
            if (rows.TryGetValue(new Pair(node.Index, jobClass), out Row? row))
            {
                node.Visits[jobClass] = visit with { Routes = row };
            }
            else
            {
                node.Visits.Remove(jobClass);
                remarks.Warn(
                    node,
                    $"Jobs of {model.Classes[jobClass]} take no time at {node}, so their routes skip it."
                );
            }
        }
    }

    private void WarnOfSharedTurns(Draft draft)
    {
        IEnumerable<Target> routed = draft
            .Nodes.SelectMany(node => node.Visits.Values)
            .SelectMany(visit => visit.Routes.Keys);
        IEnumerable<Target> turns = routed
            .Concat(draft.Sources.Select(source => source.Target))
            .Where(target => target.Choice?.Rule == Balancing.RoundRobin);
        foreach (IGrouping<Target, Target> uses in turns.GroupBy(target => target).Where(uses => uses.Count() > 1))
        {
            DraftNode node = model.Nodes[uses.Key.Pair.Node].Draft;
            remarks.Warn(
                node,
                $"In JMT, the round robin at {node} has one turn for all its senders. Here each has its own. "
                    + "That keeps the flows, but spreads the jobs less evenly in time."
            );
        }
    }
}
