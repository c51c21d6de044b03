using System.Globalization;

namespace JacksonDsl.Cli.Import;

/// <summary>A ratio of small whole numbers.</summary>
internal readonly record struct Fraction(int Numerator, int Denominator)
{
    private const int Largest = 1000;

    public double Value => (double)Numerator / Denominator;

    /// <summary>The simplest fraction within a relative tolerance of a value, from its continued fraction.</summary>
    public static Fraction? Near(double value, double tolerance)
    {
        (double numerator, double denominator) = (1, 0);
        (double lastNumerator, double lastDenominator) = (0, 1);
        double rest = value;
        while (rest > 0)
        {
            double whole = Math.Floor(rest);
            (numerator, lastNumerator) = (whole * numerator + lastNumerator, numerator);
            (denominator, lastDenominator) = (whole * denominator + lastDenominator, denominator);
            if (!(numerator <= Largest && denominator <= Largest))
            {
                return null;
            }

            if (Math.Abs(numerator / denominator - value) <= tolerance * value)
            {
                return new Fraction((int)numerator, (int)denominator);
            }

            rest = 1 / (rest - whole);
        }

        return null;
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");
}
