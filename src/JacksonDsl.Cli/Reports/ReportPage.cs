using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Formatting;
using JacksonDsl.Queries;
using JacksonDsl.Validation;

namespace JacksonDsl.Cli.Reports;

/// <summary>One page for a capacity review: the verdict first, then the evidence. It loads nothing and runs no script.</summary>
internal sealed class ReportPage(LoadedNetwork network, AnalysisResult result, CancellationToken cancellation)
{
    private const int MostRows = 100;
    private const int MostNotices = 8;

    private readonly NetworkAnalysis _analysis = result.Analysis;

    public Markup Draw()
    {
        var times = new TimeSections(_analysis);
        bool isExact = _analysis.IsExact;
        return Markup.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{_analysis.Network.Name}: capacity report</title>
            {Markup.Style("report.css")}
            </head>
            <body>
            <main>
            {Verdict()}
            {Section("The network", true, Diagram())}
            {Section("Nodes", isExact, Nodes())}
            <div class="pair">
            {Section(_analysis.Network.Topology.IsClosed ? "Response time against population" : "Response time against load", isExact, new LoadCurve(_analysis, cancellation).Draw())}
            {Section("Where the time goes", isExact, times.Breakdown())}
            {(times.Latency() is { } latency ? Section("Latency distribution", _analysis.IsResponseTimeDistributionExact, latency) : Markup.Empty)}
            {Sensitivity()}
            </div>
            </main>
            </body>
            </html>
            """);
    }

    private static Markup Section(string title, bool isExact, Markup body) => Markup.Of($"<section>\n<h2>{title}{Label(isExact)}</h2>\n{body}\n</section>");

    private static Markup Label(bool isExact) => isExact ? Markup.Empty : new(" <small class=\"approximate\">approximate</small>");

    private static Markup Paragraph(string? text, string kind = "") => text is null ? Markup.Empty : Markup.Of($"""<p class="{kind}">{text}</p>""");

    private static Markup Table(string[] headings, IEnumerable<IEnumerable<Markup>> rows) => Markup.Of($"""
        <div class="scroll"><table>
        <thead><tr>{headings.Select(heading => Markup.Of($"<th>{heading}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Markup.Of($"<tr>{row.Zip(headings, (cell, heading) => Markup.Of($"<td data-heading=\"{heading}\">{cell}</td>"))}</tr>"))}</tbody>
        </table></div>
        """);

    private static Markup Meter(double share, string kind, string figure) =>
        Markup.Of($"""<span class="meter"><i class="{kind}" style="width:{100 * share}%"></i></span><span class="metered">{figure}</span>""");

    private Markup Verdict()
    {
        Requirement[] requirements = result.Definition.Requirements;
        int missed = result.Verdicts.Count(verdict => verdict is not null);
        string which = requirements.Length == 1 ? "its requirement" : $"{(missed > 0 ? $"{missed} of" : "all")} {requirements.Length} requirements";
        string tally = requirements.Length == 0 ? "" : $", {(_analysis.IsStable == (missed == 0) ? "and" : "but")} {(missed > 0 ? "misses" : "meets")} {which}";
        NetworkDiagnostic[] notices = [.. network.File.Diagnostics.InSourceOrder().Where(diagnostic => diagnostic.Rule != Rule.RequirementUnmet)];
        return Markup.Of($"""
            <header class="{(_analysis.IsStable && missed == 0 ? "good" : "bad")}">
            <h1>{_analysis.Network.Name} is {(_analysis.IsStable ? "stable" : "unstable")}{tally}</h1>
            <p class="lead">{AnalysisText.Headroom(_analysis)}</p>
            <dl class="figures">{result.Headlines.Select(figure => Markup.Of($"<div><dt>{figure.Name}</dt><dd>{figure.Value}</dd></div>"))}</dl>
            {Paragraph(result.Caveat, "caveat")}
            <ul>
            {requirements.Zip(result.Verdicts, DescribeRequirement)}
            {notices.Take(MostNotices).Select(notice => Markup.Of($"""<li><b class="warned">{notice.Id}</b> {notice.Message}</li>"""))}
            </ul>
            {Paragraph(notices.Length > MostNotices ? $"'jnet check' lists {Numbers.Count(notices.Length - MostNotices)} more." : null, "faint")}
            </header>
            {Paragraph(network.Bound.Syntax.Documentation)}
            {AnalysisResult.DescribeArguments(result.Definition, result.Arguments).Select(sentence => Paragraph(sentence.Text + ".", "faint"))}
            """);
    }

    private Markup DescribeRequirement(Requirement requirement, UnmetRequirement? unmet)
    {
        string detail = unmet is not null ? unmet.Reason
            : requirement.Value.IsFlag ? ""
            : requirement.DescribeValue(result.Arguments, _analysis) + ".";
        return Markup.Of($"""<li><b class="{(unmet is null ? "met" : "missed")}">{(unmet is null ? "Met" : "Missed")}</b> <code>{requirement.Text}</code> <div class="faint">{detail}</div></li>""");
    }

    private Markup Diagram()
    {
        // It shrinks to fit the screen. Where that may make it hard to read, a switch shows it whole, to scroll through.
        var svg = new DiagramSvg(new DiagramBuilder(_analysis).Build());
        Markup zoom = Markup.Of($"""<input type="checkbox" id="zoom" class="{(svg.Width > 1100 ? "large" : svg.Width > 420 ? "medium" : "small")}"><label for="zoom">Show at full size</label>""");
        return Markup.Of($"""
            {zoom}
            <div class="scroll diagram">{svg.Draw()}</div>
            <p class="faint">A darker node is busier. An arrow gives the share of a node's jobs that take it, and their rate.</p>
            """);
    }

    private Markup Nodes()
    {
        Listing listing = result.NodeListing;
        IEnumerable<Markup> Row(int node) => listing.Row(node).Select((cell, column) => column == 0
            ? Markup.Of($"""<span class="{cell.Tone}">{cell.Text}</span>{(network.Bound.Nodes[node].Documentation is { } comment ? Markup.Of($"<small>{comment}</small>") : Markup.Empty)}""")
            : cell.Share is { } share ? Meter(share, cell.Tone == Tone.Bad ? "over" : "serving", cell.Text)
            : Markup.Of($"{cell.Text}"));
        return Markup.Of($"""
            <div class="nodes">{Table(listing.Headings, listing.Top(MostRows).Select(Row))}</div>
            <p class="faint">* marks the bottleneck. Times are for one visit.{(listing.RowCount > MostRows ? $" These are the {MostRows} busiest of {Numbers.Count(listing.RowCount)} nodes." : "")}</p>
            """);
    }

    private Markup Sensitivity()
    {
        var sensitivity = new SensitivityResult(result);
        double largest = sensitivity.Ranking.Select(effect => Math.Abs(effect.Elasticity ?? 0)).Where(double.IsFinite).Append(double.Epsilon).Max();
        IEnumerable<Markup> Row(SensitivityResult.Effect effect)
        {
            Cell[] cells = sensitivity.Row(effect);
            return
            [
                Markup.Of($"{cells[0].Text}<small>{cells[1].Text}</small>"),
                Markup.Of($"{Meter(Math.Min(1, Math.Abs(effect.Elasticity ?? 0) / largest), effect.Elasticity > 0 ? "waiting" : "serving", cells[2].Text)}<small>{cells[3].Text}</small>"),
            ];
        }

        Markup table = sensitivity.Ranking.Count == 0 ? Markup.Empty : Table(["Parameter", "Elasticity"], sensitivity.Ranking.Take(MostRows).Select(Row));
        return Section("What matters most", _analysis.IsExact, Markup.Join([table, Paragraph(sensitivity.Caption, "faint")]));
    }
}
