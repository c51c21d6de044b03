using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Rendering;

/// <summary>Counts at even steps of time, drawn in block characters from 0 up.</summary>
/// <param name="Title">What is counted.</param>
/// <param name="Values">At least two counts.</param>
/// <param name="End">The time of the last.</param>
internal sealed record Plot(string Title, double[] Values, string End) : Block
{
    private const string Eighths = " ▁▂▃▄▅▆▇█";
    private const int Levels = 8;
    private const int Height = 8;
    private const int Digits = 3;
    private const int AxisWidth = 2;

    /// <summary>One line, on a scale of its own.</summary>
    public static string Sparkline(double[] values, int width)
    {
        double peak = values.Max();
        return string.Concat(Resample(values, width).Select(value => Eighths[LevelOf(value, peak, Levels)]));
    }

    public IEnumerable<string> Lines(int width)
    {
        double peak = Values.Max();
        string top = Numbers.Short(peak, Digits);
        double[] columns = Resample(Values, Math.Clamp(width - top.Length - AxisWidth - 1, 2, Values.Length));
        int[] levels = Array.ConvertAll(columns, value => LevelOf(value, peak, Height * Levels));
        yield return Title;
        for (int row = Height - 1; row >= 0; row--)
        {
            string axis = row == Height - 1 ? top + " ┤" : "│".PadLeft(top.Length + AxisWidth);
            IEnumerable<char> cells = levels.Select(level => Eighths[Math.Clamp(level - row * Levels, 0, Levels)]);
            yield return (axis + string.Concat(cells)).TrimEnd();
        }

        yield return "0".PadLeft(top.Length) + " └" + new string('─', columns.Length);
        yield return "0".PadLeft(top.Length + AxisWidth + 1) + (" " + End).PadLeft(columns.Length - 1);
    }

    /// <summary>Only a count of 0 is drawn as nothing.</summary>
    private static int LevelOf(double value, double peak, int levels) =>
        value > 0 ? Math.Max(1, (int)Math.Round(value / peak * levels)) : 0;

    private static double[] Resample(double[] values, int count)
    {
        double stride = (values.Length - 1.0) / (count - 1);
        return [.. Enumerable.Range(0, count).Select(column => values[(int)Math.Round(column * stride)])];
    }
}
