using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Reports;

/// <summary>
/// The charts of a report on several classes. Each class has a panel with its own scale, since one class may take a
/// thousand times as long as another.
/// </summary>
internal sealed class ClassCharts(AnalysisResult result, Jobs[] classes, CancellationToken cancellation)
{
    private const int MostClasses = 8;

    private const string OvertakingNote =
        "A distribution is approximate where jobs can overtake each other. A simulation can check it.";

    private readonly NetworkAnalysis _analysis = result.Analysis;
    private readonly Jobs[] _shown = Jobs.Choose(classes, MostClasses, result.Definition, result.Analysis);

    private bool IsMixed => _analysis.Network.Features.HasFlag(Features.Sources | Features.Population);

    public Markup Draw() => Markup.Join([LoadSection(), BreakdownSection(), LatencySection()]);

    private static Markup Panel(Jobs jobs, Markup body, bool isExact = true) =>
        Markup.Of($"<div><h3>{jobs.Name}{Html.ApproximateLabel(isExact)}</h3>\n{body}</div>");

    private static Markup Panels(IEnumerable<Markup> panels, string cssClass = "panels") =>
        Markup.Of($"<div class=\"{cssClass}\">\n{panels}\n</div>");

    private Markup LoadSection()
    {
        // In a mixed network, the mean over all classes would mostly show how their mix changes.
        Jobs[] charted = IsMixed ? _shown : [Jobs.All, .. _shown];
        var series = new LoadSeries(_analysis, charted, cancellation);
        var curve = new LoadCurve(_analysis, series);
        Markup panels = Panels(charted.Select(jobs => Panel(jobs, curve.Draw(jobs))));
        Markup body = Markup.Join([panels, Html.Footnote(DescribeLoads()), curve.EarlyEnd, DrawChoice()]);
        Markup times = Html.Section(curve.Title, series.IsExact, body);
        if (!series.HasLosses)
        {
            return times;
        }

        Markup losses = Panels(charted.Select(jobs => Panel(jobs, curve.DrawLoss(jobs))));
        return Markup.Join([Html.Section(LossCurve.Title, series.IsExact, losses), times]);
    }

    private string DescribeLoads()
    {
        if (_analysis.Network.Topology.IsClosed)
        {
            return "The population is that of all classes, in today's mix as nearly as whole jobs allow.";
        }

        const string Arrivals = "The arrivals are those of all sources, in today's mix.";
        return IsMixed ? Arrivals + " Closed classes keep their populations." : Arrivals;
    }

    private Markup BreakdownSection()
    {
        Jobs[] charted = [Jobs.All, .. _shown];
        IEnumerable<Markup> panels = charted.Select(jobs => Panel(jobs, new TimeBreakdown(_analysis, jobs).Draw()));
        Markup body = Markup.Join([TimeBreakdown.Key, Panels(panels, "panels wide"), DrawChoice()]);
        return Html.Section("Where the time goes", _analysis.IsExact, body);
    }

    private Markup LatencySection()
    {
        List<Markup> panels = [];
        List<string> lacking = [];
        bool areExact = true;
        foreach (Jobs jobs in _shown.Prepend(Jobs.All))
        {
            cancellation.ThrowIfCancellationRequested();
            var distribution = new LatencyDistribution(_analysis, jobs);
            if (distribution.TryDraw() is { } chart)
            {
                panels.Add(Panel(jobs, chart, distribution.IsExact));
                areExact &= distribution.IsExact;
            }
            else if (jobs != Jobs.All)
            {
                lacking.Add(jobs.Name);
            }
        }

        if (panels.Count == 0)
        {
            return Markup.Empty;
        }

        string? lack = lacking.Count > 0 ? $"No distribution is worked out for {Prose.List(lacking, "or")}." : null;
        Markup note = areExact ? Markup.Empty : Html.Footnote(OvertakingNote);
        Markup body = Markup.Join([Panels(panels), note, Html.Paragraph(lack, "faint"), DrawChoice()]);
        return Html.Section("Latency distribution", isExact: true, body);
    }

    private Markup DrawChoice()
    {
        if (_shown.Length == classes.Length)
        {
            return Markup.Empty;
        }

        return Html.Footnote(
            $"These are {_shown.Length} of {classes.Length} classes: those in requirements, then those with most jobs."
        );
    }
}
