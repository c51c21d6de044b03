using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Reports;

/// <summary>The part of a report that says where a job's time goes, with a bar for each node.</summary>
internal sealed class TimeBreakdown(NetworkAnalysis analysis)
{
    private const int MostBars = 10;

    private static readonly Markup Key = new(
        """<i class="serving"></i> in service <i class="waiting"></i> waiting, over all of a job's visits"""
    );

    private readonly Network _network = analysis.Network;

    public Markup Draw()
    {
        if (!analysis.IsStable)
        {
            return Markup.Of($"<p>Into the queue at {Prose.List(UnstableNodes())}, which grows without bound.</p>");
        }

        Stay[] stays = MergeShortest(FindStays());
        double longest = stays.Length > 0 ? stays.Max(stay => stay.Total) : 0;
        IEnumerable<Markup> bars = stays.Select(stay => DrawBar(stay, longest));
        return Markup.Of(
            $"""
            <p class="key">{Key}</p>
            <div class="bars">
            {bars}
            </div>
            """
        );
    }

    private IEnumerable<string> UnstableNodes()
    {
        for (int node = 0; node < _network.NodeNames.Count; node++)
        {
            if (!analysis[node].IsStable)
            {
                yield return _network.NodeNames[node];
            }
        }
    }

    /// <summary>The longest comes first.</summary>
    private Stay[] FindStays()
    {
        List<Stay> stays = [];
        for (int node = 0; node < _network.NodeNames.Count; node++)
        {
            NodeMetrics metrics = analysis[node];
            if (node != _network.ThinkNode && metrics.ResidenceTime > 0)
            {
                stays.Add(new Stay(_network.NodeNames[node], metrics.ResidenceTime, metrics.Visits * metrics.WaitTime));
            }
        }

        return [.. stays.OrderByDescending(stay => stay.Total)];
    }

    private static Stay[] MergeShortest(Stay[] stays)
    {
        // A bar for one other would take the same room as that node's own.
        if (stays.Length <= MostBars + 1)
        {
            return stays;
        }

        Stay[] others = stays[MostBars..];
        double total = others.Sum(stay => stay.Total);
        double wait = others.Sum(stay => stay.Wait);
        return [.. stays[..MostBars], new Stay(Numbers.Count(others.Length, "other"), total, wait)];
    }

    private Markup DrawBar(Stay stay, double longest)
    {
        Markup serving = Html.Bar("serving", 100 * (stay.Total - stay.Wait) / longest);
        Markup waiting = Html.Bar("waiting", 100 * stay.Wait / longest);
        string time = _network.Topology.Unit.FormatTime(stay.Total, " ", digits: 3);
        string percent = Numbers.Short(100 * stay.Total / analysis.ResponseTime, digits: 2);
        return Markup.Of(
            $"""
            <span>{stay.Name}</span><div>{serving}{waiting}</div>
            <span class="number">{time}</span><span class="number faint">{percent}%</span>
            """
        );
    }

    /// <summary>The time that a job spends somewhere over all its visits, and the part of it spent waiting.</summary>
    private sealed record Stay(string Name, double Total, double Wait);
}
