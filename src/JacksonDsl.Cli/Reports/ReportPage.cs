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
    private const double WidestSmallDiagram = 420;
    private const double WidestMediumDiagram = 1100;

    private static readonly Markup SecurityPolicy = new("default-src 'none'; style-src 'unsafe-inline'; img-src data:");

    private static readonly Markup DiagramKey = new(
        "A darker node is busier. An arrow gives the share of a node's jobs that take it, and their rate."
    );

    private readonly NetworkAnalysis _analysis = result.Analysis;

    public Markup Draw()
    {
        Markup header = new ReportHeader(network, result).Draw();
        return Markup.Of(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <link rel="icon" href="data:,">
            <title>{_analysis.Network.Name}: capacity report</title>
            {Styles()}
            </head>
            <body>
            <main>
            {header}
            {DiagramSection()}
            {Tables()}
            {Charts()}
            </main>
            </body>
            </html>
            """
        );
    }

    private static Markup KeyOf(Diagram diagram, bool isByClass)
    {
        bool Has(LinkKind kind) => Array.Exists(diagram.Links, link => link.Kind == kind);

        if (!isByClass && !Has(LinkKind.Visits))
        {
            return DiagramKey;
        }

        List<string> sentences = ["A darker node is busier."];
        if (Has(LinkKind.Route))
        {
            string jobs = isByClass ? "a class's jobs at a node" : "a node's jobs";
            sentences.Add($"A solid arrow gives the share of {jobs} that take it, and their rate.");
        }

        if (Has(LinkKind.Switch))
        {
            sentences.Add("On a dashed one they change class.");
        }

        if (Has(LinkKind.Visits))
        {
            sentences.Add("A dotted arrow stands for all the visits to a node, and gives their rate.");
        }

        return Markup.Of($"{string.Join(' ', sentences)}");
    }

    private Markup Styles()
    {
        Markup ofClasses = result.Classes is null ? Markup.Empty : Markup.Style("report-classes.css");
        return Markup.Join([Markup.Style("report.css"), ofClasses]);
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

    /// <summary>
    /// The diagram shrinks to fit the screen. Where that may make it hard to read, a switch shows it whole, to scroll
    /// through.
    /// </summary>
    private Markup DiagramSection()
    {
        var builder = new DiagramBuilder(_analysis);
        Diagram diagram = builder.Build();
        var svg = new DiagramSvg(diagram);
        string size = svg.Width switch
        {
            > WidestMediumDiagram => "large",
            > WidestSmallDiagram => "medium",
            _ => "small",
        };
        Markup body = Markup.Of(
            $"""
            <input type="checkbox" id="zoom" class="{size}"><label for="zoom">Show at full size</label>
            <div class="scroll diagram">{svg.Draw()}</div>
            <p class="faint">{KeyOf(diagram, builder.IsByClass)}</p>
            """
        );
        return Html.Section("The network", Caveats.AreFlowsExact(_analysis), body);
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

        Markup body = Markup.Of(
            $"""
            <div class="nodes">{Html.Table(listing.Headings, rows)}</div>
            {Html.Footnote(key)}
            {Html.Footnote(AnalysisText.WaitNote(_analysis.Network))}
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

    private static Markup FigureCell(Cell cell)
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
        return Html.Section(curve.Title, series.IsExact, Markup.Concat([curve.Draw(Jobs.All), curve.EarlyEnd]));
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
