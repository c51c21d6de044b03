using System.Text.Json;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Writes the points of a sweep as they come, and holds none. An interrupted sweep still ends on a whole row.</summary>
internal sealed class SweepWriter(NetworkDefinition definition, Axis[] axes, Question[] questions)
{
    private readonly Figure<NetworkAnalysis>[] _figures = Figures.Of(definition.Features);

    private IEnumerable<string> Varied => axes.Select(axis => definition.Parameters[axis.Parameter].Name);

    public void Write(Stream stream, string format, IEnumerable<SweepPoint> points)
    {
        if (format == "json")
        {
            WriteJson(stream, points);
            return;
        }

        using TextWriter text = Host.TextOn(stream);
        points = Flushing(points, text.Flush);
        if (format == "csv")
        {
            string[] results =
            [
                "status",
                .. _figures.Select(figure => figure.Name),
                "bottleneck",
                .. questions.Select(question => question.Text),
                "approximate",
                "message",
            ];
            Csv.Write(
                text,
                points
                    .Select(Values)
                    .Prepend([
                        .. Varied.Select(name => results.Contains(name) ? "parameters." + name : name),
                        .. results,
                    ])
            );
            return;
        }

        string[] headings =
        [
            .. Varied,
            "Response",
            "Throughput",
            "Mean jobs",
            "Bottleneck",
            .. questions.Select(question => question.Text),
            "Status",
        ];
        IEnumerable<string[]> rows = points.Select(Words).Prepend(headings);
        foreach (
            string line in format == "markdown" ? MarkdownPage.Table(rows) : rows.Select(row => Align(row, headings))
        )
        {
            text.WriteLine(line);
        }
    }

    private static string Align(string[] row, string[] headings) =>
        string.Concat(
            row[..^1]
                .Select(
                    (cell, column) =>
                        new string(
                            ' ',
                            Math.Max(0, Math.Max(9, AnalysisText.Width(headings[column])) - AnalysisText.Width(cell))
                        )
                        + cell
                        + "  "
                )
        ) + row[^1];

    private static IEnumerable<SweepPoint> Flushing(IEnumerable<SweepPoint> points, Action flush)
    {
        foreach (SweepPoint point in points)
        {
            yield return point;
            if (point.FlushesOutput)
            {
                flush();
            }
        }
    }

    private void WriteJson(Stream stream, IEnumerable<SweepPoint> points)
    {
        using Utf8JsonWriter json = Json.Open(stream);
        json.WriteStartArray();
        try
        {
            foreach (SweepPoint point in Flushing(points, json.Flush))
            {
                Json.Write(
                    json,
                    Fields.Of([
                        .. point.Result?.ToJson() ?? AnalysisResult.Heading(definition, point.Arguments),
                        ("status", point.Status),
                        ("message", point.Message),
                    ])
                );
            }
        }
        finally
        {
            if (json.CurrentDepth == 1)
            {
                json.WriteEndArray();
                json.Flush();
                stream.WriteByte((byte)'\n');
            }
        }
    }

    private object?[] Values(SweepPoint point) =>
        [
            .. axes.Select(axis => (object)point.Arguments[axis.Parameter]),
            point.Status,
            .. _figures.Select(figure => point.Result is null ? null : figure.ReadTyped(point.Result.Analysis)),
            point.Result?.Bottleneck,
            .. point.Result?.Answers ?? new object?[questions.Length],
            string.Join("; ", point.Result?.Approximate ?? []),
            point.Message,
        ];

    private string[] Words(SweepPoint point)
    {
        IEnumerable<string> results = point.Result?.Analysis is not { } analysis
            ? Enumerable.Repeat("-", 4 + questions.Length)
            :
            [
                .. point.Result.Headlines.Select(headline => headline.Value),
                point.Result.Bottleneck,
                .. questions.Select(question => question.Describe(point.Arguments, analysis)),
            ];
        return
        [
            .. axes.Select(axis => definition.Parameters[axis.Parameter].Format(point.Arguments[axis.Parameter])),
            .. results,
            StatusInWords(point),
        ];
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

        bool isExact =
            result.Analysis.IsExact
            && !Array.Exists(result.Verdicts, verdict => verdict is { IsMet: not null, IsExact: false });
        return isExact ? point.Status : point.Status + ", approximate";
    }
}
