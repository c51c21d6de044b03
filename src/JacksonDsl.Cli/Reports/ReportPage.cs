using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;

namespace JacksonDsl.Cli.Reports;

/// <summary>
/// One page for a capacity review: the verdict first, then the evidence. It loads nothing and runs no script.
/// </summary>
internal sealed class ReportPage(LoadedNetwork network, AnalysisResult result, CancellationToken cancellation)
{
    private const int MostRows = 100;

    private readonly NetworkAnalysis _analysis = result.Analysis;

    public Markup Draw()
    {
        Markup header = new ReportHeader(network, result).Draw();
        Markup diagram = DiagramPart.Draw(new DiagramBuilder(_analysis));
        Markup section = Html.Section("The network", Caveats.AreFlowsExact(_analysis), diagram);
        return ReportFrame.Draw(_analysis.Network, Markup.Of($"{header}\n{section}\n{Tables()}\n{Charts()}"));
    }

    private Markup Tables()
    {
        if (result.Classes is not { } classes)
        {
            return NodesSection();
        }

        var tables = new ClassTables(network.Bound, classes, _analysis.IsExact, MostRows);
        return Markup.Join([tables.DrawClasses(), NodesSection(), tables.DrawPairs()]);
    }

    private Markup Charts()
    {
        Jobs[] classes = Jobs.ByClass(_analysis);
        if (classes.Length > 1)
        {
            return Markup.Join([new ClassCharts(result, classes, cancellation).Draw(), SensitivitySection()]);
        }

        return Markup.Of(
            $"""
            <div class="pair">
            {LoadSection()}
            {BreakdownSection()}
            {LatencySection()}
            {SensitivitySection()}
            </div>
            """
        );
    }

    private Markup NodesSection()
    {
        Listing listing = result.NodeListing;
        IEnumerable<Markup[]> rows = listing.Top(MostRows).Select(node => NodeRow(node, listing.Row(node)));
        string key = "* marks the bottleneck. Times are for one visit.";
        if (listing.RowCount > MostRows)
        {
            key += $" These are the {MostRows} busiest of {Numbers.Count(listing.RowCount)} nodes.";
        }

        Markup survivors = Html.Footnote(AnalysisText.SurvivorNote(_analysis));
        Markup body = Markup.Of(
            $"""
            <div class="nodes">{Html.Table(listing.Headings, rows)}</div>
            {Html.Footnote(key)}
            {Html.Footnote(AnalysisText.WaitNote(_analysis.Network))}{survivors}
            """
        );
        return Html.Section("Nodes", _analysis.IsExact, body);
    }

    private Markup[] NodeRow(int node, Cell[] cells) => [NameCell(node, cells[0]), .. cells[1..].Select(FigureCell)];

    private Markup NameCell(int node, Cell cell)
    {
        Markup name = Markup.Of($"""<span class="{cell.Tone}">{cell.Text}</span>""");
        if (network.Bound.Nodes[node].Documentation is not { } comment)
        {
            return name;
        }

        return Markup.Of($"{name}<small>{comment}</small>");
    }

    public static Markup FigureCell(Cell cell)
    {
        if (cell.Share is not { } share)
        {
            return Markup.Of($"{cell.Text}");
        }

        string cssClass = cell.Tone == Tone.Bad ? "over" : "serving";
        Markup bar = Html.Bar(cssClass, 100 * share);
        return Markup.Of($"""<span class="meter">{bar}</span><span class="metered">{cell.Text}</span>""");
    }

    private Markup LoadSection()
    {
        var series = new LoadSeries(_analysis, [Jobs.All], cancellation);
        var curve = new LoadCurve(_analysis, series);
        Markup times = Html.Section(curve.Title, series.IsExact, Markup.Concat([curve.Draw(Jobs.All), curve.EarlyEnd]));
        if (!series.HasLosses)
        {
            return times;
        }

        return Markup.Join([Html.Section(LossCurve.Title, series.IsExact, curve.DrawLoss(Jobs.All)), times]);
    }

    private Markup BreakdownSection() =>
        Html.Section("Where the time goes", _analysis.IsExact, new TimeBreakdown(_analysis, Jobs.All).DrawWithKey());

    private Markup LatencySection()
    {
        var distribution = new LatencyDistribution(_analysis, Jobs.All);
        if (distribution.TryDraw() is not { } chart)
        {
            return Markup.Empty;
        }

        Markup note = distribution.IsExact ? Markup.Empty : LatencyDistribution.Note;
        return Html.Section("Latency distribution", distribution.IsExact, Markup.Of($"{chart}\n{note}"));
    }

    private Markup SensitivitySection()
    {
        var sensitivity = new SensitivityResult(result);
        Markup table = EffectsTable.Draw(sensitivity.Ranking, MostRows);
        Markup body = Markup.Join([table, Html.Footnote(sensitivity.Caption)]);
        return Html.Section("What matters most", _analysis.IsExact, body);
    }
}
