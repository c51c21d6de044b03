using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>Numbers as a person would type them. They lose only the noise of binary rounding.</summary>
/// <param name="unit">The unit that times and rates are written with, or null to leave them bare.</param>
internal sealed class Literals(TimeUnit? unit)
{
    public const string Certain = "100%";

    private const double Noise = 1e-15;

    /// <summary>Folding many routers adds to the noise in a probability.</summary>
    private const double FoldingNoise = 1e-13;

    private const int MostTypedDigits = 12;
    private const int MostTidiedDigits = 14;
    private const double SmallestPercentage = 1e-4;

    private readonly string _symbol = unit?.Symbol ?? "";

    public static string Number(double value) => FindFraction(value)?.ToString() ?? Decimal(value);

    public static string Probability(double value)
    {
        double tidy = Digits.Tidy(value, FoldingNoise);
        return tidy >= SmallestPercentage && IsTyped(tidy) ? Decimal(100 * tidy) + "%" : Number(tidy);
    }

    public string Time(double time) =>
        FindFraction(time) is { } fraction ? $"{fraction.Numerator}{_symbol}/{fraction.Denominator}" : PlainTime(time);

    /// <summary>One literal, as the default of a parameter must be if it has a unit.</summary>
    public string PlainTime(double time) => Decimal(time) + _symbol;

    public string Rate(double rate)
    {
        if (!IsTyped(rate) && IsTyped(1 / rate))
        {
            return $"1/{Decimal(1 / rate)}{_symbol}";
        }

        if (FindFraction(rate) is { } fraction)
        {
            return $"{fraction}{_symbol}";
        }

        return unit is null ? Decimal(rate) : $"{Decimal(rate)}/{_symbol}";
    }

    /// <summary>The key <c>time</c>, or <c>rate</c> where that is the number that was typed into JMT.</summary>
    public string Speed(double time) =>
        IsTyped(1 / time) && CountDigits(1 / time) < CountDigits(time) - 1
            ? $"rate = {Rate(1 / time)}"
            : $"time = {Time(time)}";

    private static bool IsTyped(double value) => double.IsFinite(value) && CountDigits(value) <= MostTypedDigits;

    private static Fraction? FindFraction(double value) => IsTyped(value) ? null : Fraction.Near(value, Noise);

    public static string Decimal(double value)
    {
        int count = CountDigits(value);
        double shown = count <= MostTidiedDigits ? Digits.Round(value, count) : value;
        return Numbers.ShortenExponent(Numbers.RoundTrip(shown));
    }

    private static int CountDigits(double value) => Digits.Count(value, Noise);
}
