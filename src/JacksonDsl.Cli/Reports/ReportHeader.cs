using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model.Validation;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Reports;

/// <summary>The top of a report: the verdict, the main figures, the requirements and the file's diagnostics.</summary>
internal sealed class ReportHeader(LoadedNetwork network, AnalysisResult result)
{
    private const int MostNotices = 8;

    private readonly NetworkAnalysis _analysis = result.Analysis;

    // A requirement with an error in it has no verdict, and is listed among the notices.
    private readonly Tally _tally = new(
        Declared: network.Bound.Syntax.Requirements.Count,
        Met: result.Verdicts.Count(verdict => verdict is { IsMet: true, Warning: null }),
        Missed: result.Verdicts.Count(verdict => verdict.IsMet == false)
    );

    private string Title =>
        _tally.After(Preamble.Title(_analysis.Network.Name, _analysis.IsStable), _analysis.IsStable);

    public Markup Draw()
    {
        string cssClass = _analysis.IsStable && _tally.MeetsAll ? "good" : "bad";
        IEnumerable<Markup> figures = result.Headlines.Select(figure => Html.Entry(figure.Name, figure.Value));
        IEnumerable<Markup> requirements = result.Verdicts.Select(DrawRequirement);
        NetworkDiagnostic[] notices = [.. network.File.Diagnostics.InSourceOrder().Where(IsNotice)];
        IEnumerable<Markup> firstNotices = notices.Take(MostNotices).Select(DrawNotice);
        return Markup.Of(
            $"""
            <header class="{cssClass}">
            <h1>{Title}</h1>
            <p class="lead">{AnalysisText.Headroom(_analysis)}</p>
            <dl class="figures">{figures}</dl>
            {Html.Paragraph(result.Caveat, "caveat")}
            <ul>
            {requirements}
            {firstNotices}
            </ul>
            {DrawNoticesLeftOut(notices.Length)}
            </header>
            {Html.Paragraph(network.Bound.Syntax.Documentation)}
            {DrawArguments()}
            """
        );
    }

    private Markup DrawRequirement(Verdict verdict)
    {
        Markup badge = verdict switch
        {
            { IsMet: null } => Badge("warned", "Not checked"),
            { IsMet: false } => Badge("missed", "Missed"),
            { Warning: not null } => Badge("warned", "In doubt"),
            { IsMet: true } => Badge("met", "Met"),
        };
        string text = verdict.Requirement.Text;
        return Markup.Of($"""<li>{badge} <code>{text}</code> <div class="faint">{DetailOf(verdict)}</div></li>""");
    }

    private string DetailOf(Verdict verdict)
    {
        string? trouble = verdict.Reason ?? verdict.Warning;
        if (trouble is not null)
        {
            return trouble;
        }

        if (verdict.Requirement.Value.IsFlag)
        {
            return "";
        }

        return verdict.Requirement.DescribeValue(result.Arguments, _analysis) + ".";
    }

    /// <summary>Whether a diagnostic says something that the list of requirements does not.</summary>
    private static bool IsNotice(NetworkDiagnostic diagnostic) =>
        diagnostic.Rule is not (Rule.RequirementUnmet or Rule.RequirementInDoubt);

    public static Markup DrawNotice(NetworkDiagnostic notice) =>
        Markup.Of($"<li>{Badge("warned", notice.Id)} {notice.Message}</li>");

    private static Markup DrawNoticesLeftOut(int noticeCount)
    {
        if (noticeCount <= MostNotices)
        {
            return Markup.Empty;
        }

        return Html.Footnote($"'jnet check' lists {Numbers.Count(noticeCount - MostNotices)} more.");
    }

    private Markup DrawArguments()
    {
        string? arguments = Preamble.DescribeArguments(result.Definition, result.Arguments);
        return arguments is null ? Markup.Empty : Html.Footnote(arguments + ".");
    }

    public static Markup Badge(string cssClass, string text) => Markup.Of($"""<b class="{cssClass}">{text}</b>""");
}
