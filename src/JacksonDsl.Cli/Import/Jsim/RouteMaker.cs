using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Gives a draft its routes and sources, with the passages folded into them.</summary>
internal sealed class RouteMaker(JsimModel model, Traffic traffic, Passages passages, Remarks remarks)
{
    public void Fill(Draft draft, Arrivals arrivals)
    {
        Dictionary<Pair, Row> rows = [];
        foreach (Pair pair in traffic.Lasting)
        {
            RefuseIfWronglyBlocked(pair);
            if (!passages.Contains(pair))
            {
                rows[pair] = traffic.Rows[pair].Copy();
            }
        }

        var balancers = new Balancers(model, traffic, remarks);
        passages.FoldInto([.. rows.Values, .. balancers.WayRows]);
        balancers.ResolveWays(passages);
        foreach (DraftNode node in draft.VisitedNodes)
        {
            AttachRoutes(node, rows);
        }

        draft.Sources.AddRange(arrivals.MakeSources(rows));
        balancers.WarnOfSharedTurns(draft);
    }

    /// <summary>JMT blocks only the node next upstream, and the language can block only a server.</summary>
    private void RefuseIfWronglyBlocked(Pair from)
    {
        JsimNode sender = model.Nodes[from.Node];
        if (sender.IsStation && !passages.Contains(from))
        {
            return;
        }

        string effect =
            sender.Kind == NodeKind.Source
                ? "JMT then pauses the source, where the language loses the job. Choose 'drop' or 'waiting queue'."
                : "They then wait there. In the language only a station with a service time can hold a job back.";
        foreach (Pair to in traffic.Rows[from].Stops)
        {
            DraftNode full = model.Nodes[to.Node].Draft;
            if (full.Room?.WhenFull == WhenFull.Block && !passages.Contains(to))
            {
                string cause = $"When {full} is full, it blocks the jobs from {sender} (BAS blocking).";
                remarks.Refuse(full.Line, $"{cause} {effect}");
            }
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
                DraftClass skipping = model.Classes[jobClass];
                remarks.Warn(node, $"Jobs of {skipping} take no time at {node}, so their routes skip it.");
            }
        }
    }
}
