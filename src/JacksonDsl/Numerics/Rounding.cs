namespace JacksonDsl.Numerics;

/// <summary>Where a rounding error is forgiven, the same at build time and at run time.</summary>
internal static class Rounding
{
    public const double Tolerance = 1e-12;

    /// <summary>A conversion to decimal keeps 15 digits, so a larger number would lose whole ones.</summary>
    private const double LargestDecimal = 1e15;

    public static bool IsFinite(double value) => Math.Abs(value) <= double.MaxValue;

    public static bool IsBelowCapacity(double arrivalRate, double capacity) => arrivalRate < capacity * (1 - Tolerance);

    public static bool IsAboveCapacity(double arrivalRate, double capacity) => arrivalRate > capacity * (1 + Tolerance);

    /// <summary>Takes 0.1 * 30 as 3, so that <c>ceil</c> and server counts see the number that was meant.</summary>
    public static double SnapToWhole(double value)
    {
        double whole = Math.Round(value);
        return Math.Abs(value - whole) <= Tolerance * Math.Abs(whole) ? whole : value;
    }

    public static bool IsWhole(double value) => IsFinite(value) && value == Math.Floor(value);

    /// <summary>
    /// Adds numbers as the decimals they were written as, where they have such a form: in doubles, 1 - 0.999999999
    /// keeps only seven digits.
    /// </summary>
    public static double AddAsWritten(double left, double right)
    {
        double sum = left + right;
        bool cancels = Math.Abs(sum) < Math.Abs(left);
        if (cancels && TryDecimal(left, out decimal writtenLeft) && TryDecimal(right, out decimal writtenRight))
        {
            return (double)(writtenLeft + writtenRight);
        }

        return sum;
    }

    private static bool TryDecimal(double value, out decimal written)
    {
        written = Math.Abs(value) < LargestDecimal ? (decimal)value : 0;
        return (double)written == value;
    }
}
