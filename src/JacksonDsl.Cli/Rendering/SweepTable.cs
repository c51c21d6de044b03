using System.Text;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A sweep as a table for people, with units.</summary>
internal sealed class SweepTable(NetworkDefinition definition, Axis[] axes, Question[] questions)
{
    private const int LeastColumnWidth = 9;
    private const int MostClassesAligned = 6;
    private const string ColumnGap = "  ";

    private readonly ClassColumn[] _classes = ClassColumn.Of(definition, questions);

    private string[] ResultHeadings => ["Response", "Throughput", "Mean jobs", .. LossHeadings, "Bottleneck"];

    private string[] LossHeadings => LossText.AppliesTo(definition.Features) ? [LossText.Heading] : [];

    public void WriteMarkdown(TextWriter text, IEnumerable<SweepPoint> points)
    {
        MarkdownPage.WriteHeadings(text, Headings(_classes));
        foreach (SweepPoint point in points)
        {
            MarkdownPage.WriteRow(text, Row(point, _classes));
        }
    }

    /// <summary>A row is written before the next is known, so only the headings set the widths.</summary>
    public void WriteAligned(TextWriter text, IEnumerable<SweepPoint> points)
    {
        ClassColumn[] classes = [.. _classes.Take(MostClassesAligned)];
        if (classes.Length < _classes.Length)
        {
            text.WriteLine(
                $"These are the first {classes.Length} of {_classes.Length} classes. The other formats have all."
            );
        }

        string[] headings = Headings(classes);
        int[] widths = Array.ConvertAll(headings, heading => Math.Max(LeastColumnWidth, AnalysisText.Width(heading)));
        text.WriteLine(Align(headings, widths));
        foreach (SweepPoint point in points)
        {
            text.WriteLine(Align(Row(point, classes), widths));
        }
    }

    /// <summary>Sets every cell to the right but the last, which is the status.</summary>
    private static string Align(string[] cells, int[] widths)
    {
        var line = new StringBuilder();
        for (int column = 0; column < cells.Length - 1; column++)
        {
            int padding = Math.Max(0, widths[column] - AnalysisText.Width(cells[column]));
            line.Append(' ', padding).Append(cells[column]).Append(ColumnGap);
        }

        return line.Append(cells[^1]).ToString();
    }

    private string[] Headings(ClassColumn[] classes)
    {
        IEnumerable<string> varied = axes.Select(axis => definition.Parameters[axis.Parameter].Name);
        IEnumerable<string> asked = questions.Select(question => question.Text);
        return
        [
            .. varied,
            .. ResultHeadings,
            .. classes.Select(column => $"{column.Name} response"),
            .. asked,
            "Status",
        ];
    }

    private string[] Row(SweepPoint point, ClassColumn[] classes)
    {
        List<string> cells = [];
        foreach (Axis axis in axes)
        {
            cells.Add(definition.Parameters[axis.Parameter].Format(point.Arguments[axis.Parameter]));
        }

        if (point.Result is { } result)
        {
            cells.AddRange(result.Headlines.Select(headline => headline.Value));
            cells.Add(result.Bottleneck);
            cells.AddRange(
                classes.Select(column => definition.Topology.Unit.FormatTime(column.Read(result.Analysis), " "))
            );
            cells.AddRange(questions.Select(question => question.Describe(point.Arguments, result.Analysis)));
        }
        else
        {
            cells.AddRange(Enumerable.Repeat("-", ResultHeadings.Length + classes.Length + questions.Length));
        }

        cells.Add(StatusInWords(point));
        return [.. cells];
    }

    private static string StatusInWords(SweepPoint point)
    {
        if (point.Result is not { } result)
        {
            return $"{point.Status} ({point.Message})";
        }

        if (point.Status == "ok" && Array.Exists(result.Verdicts, verdict => verdict.Warning is not null))
        {
            return "in doubt, approximate";
        }

        bool isExact = result.Analysis.IsExact && !Array.Exists(result.Verdicts, RestsOnApproximation);
        return isExact ? point.Status : point.Status + ", approximate";
    }

    private static bool RestsOnApproximation(Verdict verdict) => verdict is { IsMet: not null, IsExact: false };
}
