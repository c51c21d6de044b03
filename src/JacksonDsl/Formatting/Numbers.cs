using System.Globalization;

namespace JacksonDsl.Formatting;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numbers
{
    /// <summary>From here on, a number is easier to read with an exponent than written out.</summary>
    private const double LargestWrittenOut = 1e9;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>About four significant digits, for people.</summary>
    public static string Short(double value, int digits = 4)
    {
        double size = Math.Abs(value);
        bool hasMoreWholeDigits = size >= Math.Pow(10, digits) - 0.5;
        if (hasMoreWholeDigits && size < LargestWrittenOut)
        {
            return value.ToString("F0", Invariant);
        }

        return Significant(value, digits);
    }

    /// <summary>Every digit that a person could have written, without the noise of binary rounding.</summary>
    public static string Precise(double value) => Significant(value, 14);

    /// <summary>Text that reads back as the same double.</summary>
    public static string RoundTrip(double value)
    {
        // "R" is not always faithful on .NET Framework, where Visual Studio runs the generator.
        string text = value.ToString("R", Invariant);
        if (double.IsNaN(value) || double.IsInfinity(value) || Parse(text) == value)
        {
            return text;
        }

        return value.ToString("G17", Invariant);
    }

    public static string Percent(double fraction) => (100 * fraction).ToString("F1", Invariant) + "%";

    public static string Count(double count) => count.ToString("N0", Invariant);

    public static string Count(double count, string noun)
    {
        string ending = count == 1 ? "" : "s";
        return $"{Count(count)} {noun}{ending}";
    }

    /// <summary>Reads a well-formed number. One that is too large becomes infinity on every runtime.</summary>
    public static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, Invariant, out double value) ? value : double.PositiveInfinity;

    private static string Significant(double value, int digits) =>
        value switch
        {
            double.PositiveInfinity => "infinite",
            double.NegativeInfinity => "-infinite",
            0 => "0",
            _ => ShortenExponent(value.ToString("G" + digits.ToString(Invariant), Invariant)),
        };

    /// <summary>Writes 1E-05 as 1e-5.</summary>
    public static string ShortenExponent(string text) =>
        text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace("E-", "e-");
}
