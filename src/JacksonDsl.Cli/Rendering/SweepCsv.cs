using JacksonDsl.Cli.Loading;
using JacksonDsl.Definitions;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A sweep as CSV, with plain numbers. An invalid point leaves the cells of its results empty.</summary>
internal sealed class SweepCsv(NetworkDefinition definition, Axis[] axes, Question[] questions)
{
    private readonly Figure<NetworkAnalysis>[] _figures = Figures.Of(definition.Features);
    private readonly ClassColumn[] _classes = ClassColumn.Of(definition, questions);

    public void Write(TextWriter text, IEnumerable<SweepPoint> points) =>
        Csv.Write(text, points.Select(Row).Prepend(Header()));

    private object?[] Header()
    {
        string[] results =
        [
            "status",
            .. _figures.Select(figure => figure.Name),
            "bottleneck",
            .. _classes.Select(column => column.Heading),
            .. questions.Select(question => question.Text),
            "approximate",
            "message",
        ];
        List<string> varied = [];
        foreach (Axis axis in axes)
        {
            string name = definition.Parameters[axis.Parameter].Name;
            string heading = results.Contains(name) ? "parameters." + name : name;
            varied.Add(heading);
        }

        return [.. varied, .. results];
    }

    private object?[] Row(SweepPoint point)
    {
        List<object?> cells = [];
        foreach (Axis axis in axes)
        {
            cells.Add(point.Arguments[axis.Parameter]);
        }

        cells.Add(point.Status);
        if (point.Result is { } result)
        {
            AddResults(cells, result);
        }
        else
        {
            // The figures, the bottleneck, the classes, the answers, and the list of those that are approximate.
            cells.AddRange(new object?[_figures.Length + 1 + _classes.Length + questions.Length + 1]);
        }

        cells.Add(point.Message);
        return [.. cells];
    }

    private void AddResults(List<object?> cells, AnalysisResult result)
    {
        foreach (Figure<NetworkAnalysis> figure in _figures)
        {
            cells.Add(figure.ReadTyped(result.Analysis));
        }

        cells.Add(result.Bottleneck);
        cells.AddRange(_classes.Select(column => (object)column.Read(result.Analysis)));
        cells.AddRange(result.Answers);
        cells.Add(string.Join("; ", result.Approximate));
    }
}
