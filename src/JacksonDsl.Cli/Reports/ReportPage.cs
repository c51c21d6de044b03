using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model.Validation;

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
        return Markup.Of(
            $"""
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
            {Header()}
            {Section("The network", true, Diagram())}
            {Section("Nodes", isExact, Nodes())}
            <div class="pair">
            {Section(
                _analysis.Network.Topology.IsClosed ? "Response time against population" : "Response time against load",
                isExact,
                new LoadCurve(_analysis, cancellation).Draw()
            )}
            {Section("Where the time goes", isExact, times.Breakdown())}
            {(
                times.Latency() is { } latency
                    ? Section("Latency distribution", _analysis.IsResponseTimeDistributionExact, latency)
                    : Markup.Empty
            )}
            {Sensitivity()}
            </div>
            </main>
            </body>
            </html>
            """
        );
    }

    private static Markup Section(string title, bool isExact, Markup body) =>
        Markup.Of($"<section>\n<h2>{title}{Label(isExact)}</h2>\n{body}\n</section>");

    private static Markup Label(bool isExact) =>
        isExact ? Markup.Empty : new(" <small class=\"approximate\">approximate</small>");

    private static Markup Paragraph(string? text, string kind = "") =>
        text is null ? Markup.Empty : Markup.Of($"""<p class="{kind}">{text}</p>""");

    private static Markup Table(string[] headings, IEnumerable<IEnumerable<Markup>> rows) =>
        Markup.Of(
            $"""
            <div class="scroll"><table>
            <thead><tr>{headings.Select(heading => Markup.Of($"<th>{heading}</th>"))}</tr></thead>
            <tbody>{rows.Select(row =>
                Markup.Of(
                    $"<tr>{row.Zip(headings, (cell, heading) => Markup.Of($"<td data-heading=\"{heading}\">{cell}</td>"))}</tr>"
                )
            )}</tbody>
            </table></div>
            """
        );

    private static Markup Meter(double share, string kind, string figure) =>
        Markup.Of(
            $"""<span class="meter"><i class="{kind}" style="width:{100 * share}%"></i></span><span class="metered">{figure}</span>"""
        );

    /// <summary>A bar from a baseline in the middle: to the right for a share above 0, and to the left below.</summary>
    private static Markup SignedBar(double share)
    {
        string kind = share > 0 ? "waiting" : "serving";
        double left = 50 + 50 * Math.Min(0, share);
        double width = 50 * Math.Abs(share);
        return Markup.Of($"""<span class="signed"><i class="{kind}" style="left:{left}%;width:{width}%"></i></span>""");
    }

    private Markup Header()
    {
        // A requirement with an error in it has no verdict, and is listed among the notices.
        int declared = network.Bound.Syntax.Requirements.Count;
        int missed = result.Verdicts.Count(verdict => verdict.IsMet == false);
        int met = result.Verdicts.Count(verdict => verdict is { IsMet: true, Warning: null });
        NetworkDiagnostic[] notices =
        [
            .. network
                .File.Diagnostics.InSourceOrder()
                .Where(diagnostic => diagnostic.Rule is not (Rule.RequirementUnmet or Rule.RequirementInDoubt)),
        ];
        return Markup.Of(
            $"""
            <header class="{(_analysis.IsStable && met == declared ? "good" : "bad")}">
            <h1>{_analysis.Network.Name} is {(_analysis.IsStable ? "stable" : "unstable")}{Tally(
                declared,
                met,
                missed
            )}</h1>
            <p class="lead">{AnalysisText.Headroom(_analysis)}</p>
            <dl class="figures">{result.Headlines.Select(figure =>
                Markup.Of($"<div><dt>{figure.Name}</dt><dd>{figure.Value}</dd></div>")
            )}</dl>
            {Paragraph(result.Caveat, "caveat")}
            <ul>
            {result.Verdicts.Select(DescribeRequirement)}
            {notices.Take(MostNotices).Select(notice =>
                Markup.Of($"""<li><b class="warned">{notice.Id}</b> {notice.Message}</li>""")
            )}
            </ul>
            {Paragraph(
                notices.Length > MostNotices
                    ? $"'jnet check' lists {Numbers.Count(notices.Length - MostNotices)} more."
                    : null,
                "faint"
            )}
            </header>
            {Paragraph(network.Bound.Syntax.Documentation)}
            {AnalysisResult.DescribeArguments(result.Definition, result.Arguments).Select(sentence =>
                Paragraph(sentence.Text + ".", "faint")
            )}
            """
        );
    }

    private string Tally(int declared, int met, int missed)
    {
        string Some(int count) => declared == 1 ? "its requirement" : $"{count} of {declared} requirements";

        if (declared == 0)
        {
            return "";
        }

        string conjunction = _analysis.IsStable == (met == declared) ? "and" : "but";
        if (missed > 0)
        {
            return $", {conjunction} misses {Some(missed)}";
        }

        if (met < declared)
        {
            return $", {conjunction} may miss {Some(declared - met)}";
        }

        return $", {conjunction} meets {(declared == 1 ? Some(1) : $"all {declared} requirements")}";
    }

    private Markup DescribeRequirement(Verdict verdict)
    {
        (string kind, string badge) = verdict switch
        {
            { IsMet: null } => ("warned", "Not checked"),
            { IsMet: false } => ("missed", "Missed"),
            { Warning: not null } => ("warned", "In doubt"),
            { IsMet: true } => ("met", "Met"),
        };
        string? detail = verdict.Reason ?? verdict.Warning;
        if (detail is null && !verdict.Requirement.Value.IsFlag)
        {
            detail = verdict.Requirement.DescribeValue(result.Arguments, _analysis) + ".";
        }

        return Markup.Of(
            $"""<li><b class="{kind}">{badge}</b> <code>{verdict.Requirement.Text}</code> <div class="faint">{detail ?? ""}</div></li>"""
        );
    }

    private Markup Diagram()
    {
        // It shrinks to fit the screen. Where that may make it hard to read, a switch shows it whole, to scroll through.
        var svg = new DiagramSvg(new DiagramBuilder(_analysis).Build());
        Markup zoom = Markup.Of(
            $"""<input type="checkbox" id="zoom" class="{(svg.Width > 1100 ? "large" : svg.Width > 420 ? "medium" : "small")}"><label for="zoom">Show at full size</label>"""
        );
        return Markup.Of(
            $"""
            {zoom}
            <div class="scroll diagram">{svg.Draw()}</div>
            <p class="faint">A darker node is busier. An arrow gives the share of a node's jobs that take it, and their rate.</p>
            """
        );
    }

    private Markup Nodes()
    {
        Listing listing = result.NodeListing;
        IEnumerable<Markup> Row(int node) =>
            listing
                .Row(node)
                .Select(
                    (cell, column) =>
                        column == 0
                            ? Markup.Of(
                                $"""<span class="{cell.Tone}">{cell.Text}</span>{(network.Bound.Nodes[node].Documentation is { } comment ? Markup.Of($"<small>{comment}</small>") : Markup.Empty)}"""
                            )
                        : cell.Share is { } share ? Meter(share, cell.Tone == Tone.Bad ? "over" : "serving", cell.Text)
                        : Markup.Of($"{cell.Text}")
                );
        return Markup.Of(
            $"""
            <div class="nodes">{Table(listing.Headings, listing.Top(MostRows).Select(Row))}</div>
            <p class="faint">* marks the bottleneck. Times are for one visit.{(
                listing.RowCount > MostRows
                    ? $" These are the {MostRows} busiest of {Numbers.Count(listing.RowCount)} nodes."
                    : ""
            )}</p>
            {Paragraph(AnalysisText.WaitNote(_analysis.Network), "faint")}
            """
        );
    }

    private Markup Sensitivity()
    {
        var sensitivity = new SensitivityResult(result);
        double largest = sensitivity
            .Ranking.Select(effect => Math.Abs(effect.Elasticity ?? 0))
            .Where(double.IsFinite)
            .Append(double.Epsilon)
            .Max();
        IEnumerable<Markup> Row(SensitivityResult.Effect effect)
        {
            Cell[] cells = sensitivity.Row(effect);
            return
            [
                Markup.Of($"{cells[0].Text}<small>{cells[1].Text}</small>"),
                SignedBar(Math.Clamp((effect.Elasticity ?? 0) / largest, -1, 1)),
                Markup.Of($"{cells[2].Text}<small>{cells[3].Text}</small>"),
            ];
        }

        Markup table = Markup.Empty;
        if (sensitivity.Ranking.Count > 0)
        {
            Markup rows = Table(["Parameter", "", "Elasticity"], sensitivity.Ranking.Take(MostRows).Select(Row));
            table = Markup.Of($"""<div class="effects">{rows}</div>""");
        }

        return Section(
            "What matters most",
            _analysis.IsExact,
            Markup.Join([table, Paragraph(sensitivity.Caption, "faint")])
        );
    }
}
