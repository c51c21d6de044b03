using System.Globalization;
using JacksonDsl.Numerics;

namespace JacksonDsl.Formatting;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numbers
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>About four significant digits, for people.</summary>
    public static string Short(double value, int digits = 4) =>
        Math.Abs(value) >= Math.Pow(10, digits) - 0.5 && Math.Abs(value) < 1e9
            ? value.ToString("F0", Invariant)
            : Significant(value, digits);

    /// <summary>Every digit that a person could have written, without the noise of binary rounding.</summary>
    public static string Precise(double value) => Significant(value, 14);

    /// <summary>Text that reads back as the same double.</summary>
    public static string RoundTrip(double value)
    {
        // "R" is not always faithful on .NET Framework, where Visual Studio runs the generator.
        string text = value.ToString("R", Invariant);
        return !Rounding.IsFinite(value) || Parse(text) == value ? text : value.ToString("G17", Invariant);
    }

    public static string Percent(double fraction) => (100 * fraction).ToString("F1", Invariant) + "%";

    public static string Count(double count) => count.ToString("N0", Invariant);

    public static string Count(double count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Reads a well-formed number. One that is too large becomes infinity on every runtime.</summary>
    public static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, Invariant, out double value) ? value : double.PositiveInfinity;

    private static string Significant(double value, int digits) =>
        value switch
        {
            double.PositiveInfinity => "infinite",
            double.NegativeInfinity => "-infinite",
            0 => "0",
            _ => value
                .ToString("G" + digits.ToString(Invariant), Invariant)
                .Replace("E+0", "e")
                .Replace("E+", "e")
                .Replace("E-0", "e-")
                .Replace("E-", "e-"),
        };
}
