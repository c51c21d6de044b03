using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Loading;

/// <summary>
/// A <c>--show</c> option. It has no measure when it asks for the bottleneck, the one result that is not a number.
/// </summary>
internal sealed record Question(string Text, Measure? Measure)
{
    public static Question[] Read(LoadedNetwork network, IEnumerable<string> options)
    {
        List<Question> questions = [];
        foreach (string text in options.Distinct())
        {
            Measure? measure = network.Read("--show", text, reader => reader.ReadQuery(text));
            questions.Add(new Question(text, measure));
        }

        return [.. questions];
    }

    /// <summary>A double, a bool or a string; null where the arithmetic has no value.</summary>
    public object? Answer(double[] arguments, NetworkAnalysis analysis)
    {
        if (Measure is null)
        {
            return BottleneckOf(analysis);
        }

        double value = Measure.Evaluate(arguments, analysis);
        if (double.IsNaN(value))
        {
            return null;
        }

        return Measure.IsFlag ? value != 0 : value;
    }

    /// <summary>The answer for people.</summary>
    public string Describe(double[] arguments, NetworkAnalysis analysis)
    {
        if (Measure is null)
        {
            return BottleneckOf(analysis);
        }

        string answer = Measure.Format(Measure.Evaluate(arguments, analysis), analysis.Network.Topology.Unit, " ");
        return Measure.IsExact(analysis) ? answer : answer + " (approximate)";
    }

    private static string BottleneckOf(NetworkAnalysis analysis) => analysis.Network.NodeNames[analysis.Bottleneck];
}
