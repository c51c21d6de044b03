using System.Globalization;

namespace JacksonDsl.Cli.Import;

/// <summary>Finds the short number that someone typed behind a rounded one.</summary>
internal static class Digits
{
    /// <summary>A shorter number is taken for the typed one only if it saves this many digits.</summary>
    public const int Margin = 3;

    private const int All = 17;

    /// <summary>The fewest significant digits that come within a relative tolerance.</summary>
    public static int Count(double value, double tolerance)
    {
        int digits = 1;
        while (digits < All && !(Math.Abs(Round(value, digits) - value) <= tolerance * Math.Abs(value)))
        {
            digits++;
        }

        return digits;
    }

    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>
    /// A short decimal, the reciprocal of one, or a fraction within a relative tolerance; else the value.
    /// </summary>
    public static double Tidy(double value, double tolerance) =>
        FindShort(value, tolerance)
        ?? 1 / FindShort(1 / value, tolerance)
        ?? Fraction.Near(value, tolerance)?.Value
        ?? value;

    /// <summary>A decimal within a relative tolerance that is too short to be so by chance.</summary>
    private static double? FindShort(double value, double tolerance)
    {
        int digits = Count(value, tolerance);
        return digits <= -Math.Log10(tolerance) - Margin ? Round(value, digits) : null;
    }
}
