namespace JacksonDsl.Numerics;

/// <summary>
/// The Poisson distribution, accurate far into its tails and for large means. Counts are whole doubles.
/// </summary>
internal static class Poisson
{
    private const double Negligible = 1e-18;
    private const double LargestSummedMean = 1e12;

    /// <summary>Above this count, five terms of Stirling's series give every digit.</summary>
    private const int LargestMultipliedOut = 15;

    /// <summary>P(N = count), by Loader's saddle-point form, which has no large terms that cancel.</summary>
    public static double Probability(double count, double mean)
    {
        if (count == 0)
        {
            return Math.Exp(-mean);
        }

        if (mean == 0)
        {
            return 0;
        }

        return Math.Exp(-StirlingError(count) - Deviance(count, mean)) / Math.Sqrt(2 * Math.PI * count);
    }

    /// <summary>P(low &lt;= N &lt;= high), summed outward from the likeliest count in the range.</summary>
    public static double Between(double low, double high, double mean)
    {
        if (high < low)
        {
            return 0;
        }

        double start = Math.Max(low, Math.Min(high, Math.Floor(mean)));
        double first = Probability(start, mean);
        if (first > 0 && high > low && mean > LargestSummedMean)
        {
            throw new NotSupportedException(
                "The distribution of jobs is not given for a node that holds more than 1e12 on average."
            );
        }

        double sum = first;
        double term = first;
        for (double count = start; count < high && term > sum * Negligible; count++)
        {
            term *= mean / (count + 1);
            sum += term;
        }

        term = first;
        for (double count = start; count > low && term > sum * Negligible; count--)
        {
            term *= count / mean;
            sum += term;
        }

        return sum;
    }

    /// <summary>log(n!) less Stirling's formula.</summary>
    private static double StirlingError(double n)
    {
        if (n > LargestMultipliedOut)
        {
            double square = n * n;
            double series = 1.0 / 1680 - 1.0 / 1188 / square;
            series = 1.0 / 1260 - series / square;
            series = 1.0 / 360 - series / square;
            series = 1.0 / 12 - series / square;
            return series / n;
        }

        double ratio = 1;
        for (int factor = 1; factor <= n; factor++)
        {
            ratio *= factor * Math.E / n;
        }

        return Math.Log(ratio / Math.Sqrt(2 * Math.PI * n));
    }

    /// <summary>count log(count / mean) + mean - count, by its series where the terms would cancel.</summary>
    private static double Deviance(double count, double mean)
    {
        double ratio = (count - mean) / (count + mean);
        if (Math.Abs(ratio) >= 0.1)
        {
            return count * Math.Log(count / mean) + mean - count;
        }

        double sum = (count - mean) * ratio;
        double term = 2 * count * ratio;
        for (int odd = 3; odd < 21; odd += 2)
        {
            term *= ratio * ratio;
            sum += term / odd;
        }

        return sum;
    }
}
