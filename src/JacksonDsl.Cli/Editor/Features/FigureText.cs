using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>Results as hints and hovers show them: short, with their units, and marked if approximate.</summary>
internal static class FigureText
{
    public const string MarkExplained = "≈ marks an approximation. 'jnet simulate' checks it.";

    public const int Digits = 3;

    public static string Of(
        Figure figure,
        NetworkAnalysis analysis,
        int node = Subject.WholeNetwork,
        int jobClass = Subject.AllClasses
    )
    {
        var query = Query.For(figure, node, jobClass);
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
            1 => unit.FormatTime(value, digits: Digits),
            -1 => unit.FormatRate(value, Digits),
            _ => Numbers.Short(value, Digits),
        };
    }

    /// <summary>A share that is nearly all, or just over, gets the digits that tell it from all.</summary>
    public static string Share(double share)
    {
        const int MostDigits = 12;
        for (int digits = Digits; digits <= MostDigits; digits++)
        {
            string percentage = Numbers.Short(100 * share, digits);
            if (percentage != "100")
            {
                return percentage + "%";
            }
        }

        return "100%";
    }
}
