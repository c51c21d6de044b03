using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Reports;

/// <summary>The parts of a report that say where a job's time goes, and how it is distributed.</summary>
internal sealed class TimeSections(NetworkAnalysis analysis)
{
    private const int MostBars = 10;

    private readonly TimeUnit _unit = analysis.Network.Topology.Unit;

    public Markup Breakdown()
    {
        Network network = analysis.Network;
        IEnumerable<int> all = Enumerable.Range(0, network.NodeNames.Count);
        if (!analysis.IsStable)
        {
            return Markup.Of(
                $"<p>Into the queue at {Prose.List(all.Where(node => !analysis[node].IsStable).Select(node => network.NodeNames[node]))}, which grows without bound.</p>"
            );
        }

        (string Name, double Total, double Wait)[] nodes =
        [
            .. all.Where(node => node != network.ThinkNode && analysis[node].ResidenceTime > 0)
                .Select(node =>
                    (
                        network.NodeNames[node],
                        analysis[node].ResidenceTime,
                        analysis[node].Visits * analysis[node].WaitTime
                    )
                )
                .OrderByDescending(node => node.ResidenceTime),
        ];
        (string Name, double Total, double Wait)[] bars =
            nodes.Length <= MostBars + 1
                ? nodes
                :
                [
                    .. nodes[..MostBars],
                    (
                        Numbers.Count(nodes.Length - MostBars, "other"),
                        nodes[MostBars..].Sum(node => node.Total),
                        nodes[MostBars..].Sum(node => node.Wait)
                    ),
                ];
        double longest = bars.Select(bar => bar.Total).DefaultIfEmpty().Max();
        return Markup.Of(
            $"""
            <p class="key"><i class="serving"></i> in service <i class="waiting"></i> waiting, over all of a job's visits</p>
            <div class="bars">
            {bars.Select(bar => Markup.Of($"""
                <span>{bar.Name}</span><div><i class="serving" style="width:{100 * (bar.Total - bar.Wait) / longest}%"></i><i class="waiting" style="width:{100 * bar.Wait / longest}%"></i></div>
                <span class="number">{_unit.FormatTime(bar.Total, " ", 3)}</span><span class="number faint">{Numbers.Short(100 * bar.Total / analysis.ResponseTime, 2)}%</span>
                """))}
            </div>
            """
        );
    }

    /// <summary>Null where no method gives the distribution.</summary>
    public Markup? Latency()
    {
        if (!analysis.IsStable)
        {
            return null;
        }

        try
        {
            (string Name, double Level, double Time)[] marks =
            [
                .. new[] { ("p50", 0.5), ("p90", 0.9), ("p99", 0.99), ("p99.9", 0.999) }.Select(mark =>
                    (mark.Item1, mark.Item2, analysis.ResponseTimeQuantile(mark.Item2))
                ),
            ];
            double most = marks[^1].Time;
            var chart = new Chart(
                Scale.OfTime("Response time", most, _unit),
                new Scale("Jobs done by then (%)", 1, 100)
            );
            Array.ForEach(marks[..^1], mark => chart.AddPoint(mark.Time, mark.Level, mark.Name, isBelow: true));
            return Markup.Of(
                $"""
                {chart.Draw([
                    .. Enumerable.Range(0, 81).Select(point => most * Math.Pow(point / 80.0, 1.5)).Select(time =>
                        (time, analysis.ResponseTimeCdf(time))
                    ),
                ])}
                <dl class="quantiles">{marks.Select(mark =>
                    Markup.Of($"<div><dt>{mark.Name}</dt><dd>{_unit.FormatTime(mark.Time, " ", 3)}</dd></div>")
                )}</dl>
                {(
                    analysis.IsResponseTimeDistributionExact
                        ? Markup.Empty
                        : new Markup(
                            "<p class=\"faint\">Jobs can overtake each other here, so their visits are taken as independent. With heavy feedback the true tail is longer.</p>"
                        )
                )}
                """
            );
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }
}
