using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Simulation;

namespace JacksonDsl.Cli.Reports;

/// <summary>The report on a network that no formula solves. Its tables are those of <c>jnet simulate</c>.</summary>
internal sealed class SimulatedReportPage(
    LoadedNetwork network,
    SimulationReport report,
    CancellationToken cancellation
)
{
    private const int MostRows = 100;
    private const int MostNotices = 8;

    private const string Origin =
        "No formula solves this network, so this report is drawn from a simulation. "
        + "The tables give 95% intervals, and 'jnet simulate' can narrow them.";

    private readonly SimulationResult _simulation = report.Simulation;
    private readonly Page _page = report.ToPage();
    private readonly Tally _tally = new(
        Declared: network.Bound.Syntax.Requirements.Count,
        Met: report.Verdicts.Count(verdict => verdict.Ruling.IsMet == true),
        Missed: report.Verdicts.Count(verdict => verdict.Ruling.IsMet == false)
    );

    public Markup Draw()
    {
        Markup diagram = DiagramPart.Draw(new DiagramBuilder(new SimulatedReadings(_simulation)));
        Markup content = Markup.Join([
            DrawHeader(),
            Html.Section("The network", isExact: true, diagram),
            .. _page.Blocks.OfType<Listing>().Select(DrawTable),
            Html.Footnote(AnalysisText.WaitNote(_simulation.Setup.Network)),
            new SimulatedCurves(_simulation, cancellation).Draw(),
        ]);
        return ReportFrame.Draw(_simulation.Setup.Network, content);
    }

    private static Markup DrawTable(Listing listing)
    {
        int[] columns =
        [
            .. Enumerable.Range(0, listing.Headings.Length).Where(at => listing.Headings[at] != "Analytic"),
        ];
        Markup[] Draw(Cell[] cells) => Array.ConvertAll(columns, at => ReportPage.FigureCell(cells[at]));

        string[] headings = Array.ConvertAll(columns, at => listing.Headings[at]);
        Markup table = Html.Table(headings, listing.Top(MostRows).Select(row => Draw(listing.Row(row))));
        string cut = $"These are the top {MostRows} of {Numbers.Count(listing.RowCount)}.";
        Markup note = listing.RowCount > MostRows ? Html.Footnote(cut) : Markup.Empty;
        return Html.Section(TitleOf(listing), isExact: true, Markup.Of($"""<div class="nodes">{table}</div>{note}"""));
    }

    private static string TitleOf(Listing listing) =>
        listing.Headings[0] switch
        {
            "Figure" => "The whole network",
            "Class" => "Classes",
            "Node" => "Nodes",
            "Node[Class]" => "Each class at each node",
            string subject => subject,
        };

    private static Markup DrawRequirement(SimulatedVerdict verdict)
    {
        Ruling ruling = verdict.Ruling;
        Markup badge = ruling switch
        {
            { IsMet: true } => ReportHeader.Badge("met", "Met"),
            { IsMet: false } => ReportHeader.Badge("missed", "Missed"),
            { IsChecked: true } => ReportHeader.Badge("warned", "Undecided"),
            { IsChecked: false } => ReportHeader.Badge("warned", "Not checked"),
        };
        string detail = ruling.Reason ?? "";
        return Markup.Of(
            $"""<li>{badge} <code>{verdict.Requirement.Text}</code> <div class="faint">{detail}</div></li>"""
        );
    }

    private Markup DrawHeader()
    {
        string cssClass = report.IsStable == true && _tally.MeetsAll ? "good" : "bad";
        IEnumerable<Markup> notices = network.File.Diagnostics.InSourceOrder().Select(ReportHeader.DrawNotice);
        string? arguments = Preamble.DescribeArguments(report.Definition, report.Arguments);
        return Markup.Of(
            $"""
            <header class="{cssClass}">
            <h1>{_tally.After(_page.Title, report.IsStable == true)}</h1>
            <p class="lead">{_simulation.Message}</p>
            {Html.Paragraph(Origin, "caveat")}
            <ul>
            {report.Verdicts.Select(DrawRequirement)}
            {notices.Take(MostNotices)}
            </ul>
            </header>
            {Html.Paragraph(network.Bound.Syntax.Documentation)}
            {Html.Footnote(arguments is null ? null : arguments + ".")}
            """
        );
    }
}
