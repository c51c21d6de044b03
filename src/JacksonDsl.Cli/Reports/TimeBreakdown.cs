using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;

namespace JacksonDsl.Cli.Reports;

/// <summary>The part of a report that says where a job's time goes, with a bar for each node.</summary>
internal sealed class TimeBreakdown(NetworkAnalysis analysis, Jobs jobs)
{
    private const int MostBars = 10;
    private const double LeastGap = 1e-3;

    private static readonly Markup KeyText = new(
        """<i class="serving"></i> in service <i class="waiting"></i> waiting, over all of a job's visits"""
    );

    private readonly Network _network = analysis.Network;
    private readonly double _responseTime = jobs.ResponseTime(analysis);

    public static Markup Key => Markup.Of($"""<p class="key">{KeyText}</p>""");

    private bool IsEndless => double.IsInfinity(_responseTime);

    public Markup DrawWithKey() => IsEndless ? Draw() : Markup.Join([Key, Draw()]);

    public Markup Draw()
    {
        if (IsEndless)
        {
            return Markup.Of($"<p>Into the queue at {Prose.List(UnstableNodes())}, which grows without bound.</p>");
        }

        Bar[] bars = MergeShortest(FindBars());
        double whole = Stays.Whole(analysis, jobs.FindStays(analysis), _responseTime);
        double longest = bars.Length > 0 ? bars.Max(bar => bar.Total) : 0;
        return Markup.Of(
            $"""
            <div class="bars">
            {bars.Select(bar => DrawBar(bar, longest, whole))}
            </div>{Html.Footnote(DescribeGap(whole))}
            """
        );
    }

    /// <summary>Null if the bars add up to the response time, as far as their digits show.</summary>
    private string? DescribeGap(double whole) =>
        Math.Abs(whole - _responseTime) > LeastGap * _responseTime
            ? "The bars follow the routes as if no job were lost, so they do not add up to the response time."
            : null;

    private IEnumerable<string> UnstableNodes()
    {
        IEnumerable<int> nodes = Enumerable.Range(0, _network.NodeNames.Count);
        if (jobs != Jobs.All)
        {
            nodes = jobs.FindStays(analysis).Select(stay => stay.Node);
        }

        return nodes.Where(node => !analysis[node].IsStable).Select(node => _network.NodeNames[node]);
    }

    /// <summary>The longest comes first.</summary>
    private Bar[] FindBars()
    {
        IEnumerable<Stay> stays = jobs.FindStays(analysis).Where(stay => stay.Time > 0);
        IEnumerable<Bar> bars = stays.Select(stay => new Bar(_network.NodeNames[stay.Node], stay.Time, stay.Wait));
        return [.. bars.OrderByDescending(bar => bar.Total)];
    }

    private static Bar[] MergeShortest(Bar[] bars)
    {
        // A bar for one other would take the same room as that node's own.
        if (bars.Length <= MostBars + 1)
        {
            return bars;
        }

        Bar[] others = bars[MostBars..];
        double total = others.Sum(bar => bar.Total);
        double wait = others.Sum(bar => bar.Wait);
        return [.. bars[..MostBars], new Bar(Numbers.Count(others.Length, "other"), total, wait)];
    }

    private Markup DrawBar(Bar bar, double longest, double whole)
    {
        Markup serving = Html.Bar("serving", 100 * (bar.Total - bar.Wait) / longest);
        Markup waiting = Html.Bar("waiting", 100 * bar.Wait / longest);
        string time = _network.Topology.Unit.FormatTime(bar.Total, " ", digits: 3);
        string percent = Numbers.Short(100 * bar.Total / whole, digits: 2);
        return Markup.Of(
            $"""
            <span>{bar.Name}</span><div>{serving}{waiting}</div>
            <span class="number">{time}</span><span class="number faint">{percent}%</span>
            """
        );
    }

    /// <summary>The time that a job spends somewhere over all its visits, and the part of it spent waiting.</summary>
    private sealed record Bar(string Name, double Total, double Wait);
}
