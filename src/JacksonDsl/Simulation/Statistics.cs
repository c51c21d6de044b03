namespace JacksonDsl.Simulation;

/// <summary>95% intervals from one value for each replication.</summary>
internal static class Statistics
{
    /// <summary>Student's t at 97.5%, with one degree of freedom fewer than there are replications.</summary>
    private const double StudentT = 2.131449545559323;

    public static Estimate Mean(double[] values) => Around(values.Average(), values);

    /// <summary>A value from all replications together, with the spread of the same value in each.</summary>
    public static Estimate Around(double pooled, double[] values)
    {
        double mean = values.Average();
        double halfWidth = StudentT * Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) / values.Length);
        return new(pooled, values.All(value => value == pooled) ? 0 : double.IsNaN(halfWidth) ? double.PositiveInfinity : halfWidth);
    }

    /// <summary>The ratio of two totals, with its interval by the delta method. With nothing to divide by, nothing is known.</summary>
    public static Estimate Ratio((double Top, double Bottom)[] parts)
    {
        double bottom = parts.Average(part => part.Bottom);
        double ratio = parts.Average(part => part.Top) / bottom;
        return bottom == 0 ? new(0, double.PositiveInfinity) : Around(ratio, Array.ConvertAll(parts, part => ratio + (part.Top - ratio * part.Bottom) / bottom));
    }
}
