using System.Diagnostics;
using System.Text.Json;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;

namespace JacksonDsl.Cli.Rendering;

/// <summary>
/// Writes the points of a sweep as they come, and holds none. An interrupted sweep still ends on a whole row.
/// </summary>
internal sealed class SweepWriter(NetworkDefinition definition, Axis[] axes, Question[] questions)
{
    public void Write(Stream stream, string format, IEnumerable<SweepPoint> points)
    {
        if (format == "json")
        {
            WriteJson(stream, points);
            return;
        }

        using TextWriter text = Host.TextOn(stream);
        WriteText(text, format, Flushing(points, text.Flush));
    }

    private void WriteText(TextWriter text, string format, IEnumerable<SweepPoint> points)
    {
        switch (format)
        {
            case "csv":
                new SweepCsv(definition, axes, questions).Write(text, points);
                break;
            case "markdown":
                new SweepTable(definition, axes, questions).WriteMarkdown(text, points);
                break;
            case "table":
                new SweepTable(definition, axes, questions).WriteAligned(text, points);
                break;
            default:
                throw new UnreachableException($"A sweep has no format '{format}'.");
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
                Json.Write(json, PointJson(point));
            }
        }
        finally
        {
            bool isBetweenPoints = json.CurrentDepth == 1;
            if (isBetweenPoints)
            {
                json.WriteEndArray();
                json.Flush();
                stream.WriteByte((byte)'\n');
            }
        }
    }

    private Fields PointJson(SweepPoint point)
    {
        Fields json = point.Result?.ToJson() ?? Preamble.ToJson(definition, point.Arguments);
        json.Add("status", point.Status);
        json.Add("message", point.Message);
        return json;
    }

    /// <summary>Passes the points on, and flushes once the caller has written one that asks for it.</summary>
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
}
