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
            {Markup.Style("report.css")}
            </head>
            <body>
            <main>
            {header}
            {DiagramSection()}
            {NodesSection()}
            <div class="pair">
            {LoadSection()}
            {BreakdownSection()}
            {LatencySection()}
            {SensitivitySection()}
            </div>
            </main>
            </body>
            </html>
            """
        );
    }

    private static Markup Section(string title, bool isExact, Markup body)
    {
        Markup label = isExact ? Markup.Empty : new Markup(""" <small class="approximate">approximate</small>""");
        return Markup.Of(
            $"""
            <section>
            <h2>{title}{label}</h2>
            {body}
            </section>
            """
        );
    }

    /// <summary>
    /// The diagram shrinks to fit the screen. Where that may make it hard to read, a switch shows it whole, to scroll
    /// through.
    /// </summary>
    private Markup DiagramSection()
    {
        var svg = new DiagramSvg(new DiagramBuilder(_analysis).Build());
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
            <p class="faint">{DiagramKey}</p>
            """
        );
        return Section("The network", isExact: true, body);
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
        return Section("Nodes", _analysis.IsExact, body);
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
        var curve = new LoadCurve(_analysis, cancellation);
        return Section(curve.Title, _analysis.IsExact, curve.Draw());
    }

    private Markup BreakdownSection() =>
        Section("Where the time goes", _analysis.IsExact, new TimeBreakdown(_analysis).Draw());

    private Markup LatencySection()
    {
        if (new LatencyDistribution(_analysis).TryDraw() is not { } body)
        {
            return Markup.Empty;
        }

        return Section("Latency distribution", _analysis.IsResponseTimeDistributionExact, body);
    }

    private Markup SensitivitySection()
    {
        var sensitivity = new SensitivityResult(result);
        Markup table = EffectsTable.Draw(sensitivity.Ranking, MostRows);
        Markup body = Markup.Join([table, Html.Footnote(sensitivity.Caption)]);
        return Section("What matters most", _analysis.IsExact, body);
    }
}
