using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>Results as hints and hovers show them: short, with their units, and marked if approximate.</summary>
internal static class FigureText
{
    public const string MarkExplained = "≈ marks an approximation. 'jnet simulate' checks it.";

    public const int Digits = 3;

    public static string Of(Figure figure, NetworkAnalysis analysis, int node = Subject.WholeNetwork)
    {
        var query = Query.For(figure, node);
        double value = query.Answer(analysis, operands: []);
        return Marked(Format(figure, value, analysis.Network.Topology.Unit), query.IsExact(analysis));
    }

    public static string Marked(string value, bool isExact) => isExact ? value : "≈" + value;

    public static bool HasMark(string text) => text.Contains('≈', StringComparison.Ordinal);

    private static string Format(Figure figure, double value, TimeUnit unit)
    {
        if (figure.IsFlag)
        {
            return value != 0 ? "true" : "false";
        }

        if (figure.Measurement.Kind is MeasurementKind.TimeShare or MeasurementKind.JobShare)
        {
            return Share(value);
        }

        return figure.TimePower switch
        {
            1 => unit.FormatTime(value, " ", Digits),
            -1 => unit.FormatRate(value, Digits),
            _ => Numbers.Short(value, Digits),
        };
    }

    /// <summary>A share that is nearly all must not read as all.</summary>
    public static string Share(double share)
    {
        const int DigitsWhenNearlyAll = 12;
        return Numbers.Short(100 * share, share is > 0.999 and < 1 ? DigitsWhenNearlyAll : Digits) + "%";
    }
}
