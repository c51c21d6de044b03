using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>
/// Bounds a mean whose values and weights are known only within ranges. More of a quick class lowers a mean over
/// classes, so the least mean is not the one at the least weights.
/// </summary>
internal static class WeightedMean
{
    /// <summary>Where all the weights can be 0, the mean is that of an idle network, which may be any mix.</summary>
    public static Interval Of(Interval[] values, Interval[] weights)
    {
        double[] lows = Array.ConvertAll(values, value => value.Low);
        double[] negatedHighs = Array.ConvertAll(values, value => -value.High);
        return Interval.Of(Least(lows, weights), -Least(negatedHighs, weights));
    }

    /// <summary>At the least mean, each value below it has its highest weight, and each other its lowest.</summary>
    private static double Least(double[] values, Interval[] weights)
    {
        double scale = weights.Sum(weight => weight.High);
        double total = weights.Sum(weight => weight.Low / scale);
        if (!(total > 0) || !Rounding.IsFinite(scale))
        {
            return values.Min();
        }

        double sum = 0;
        for (int index = 0; index < values.Length; index++)
        {
            sum += weights[index].Low > 0 ? weights[index].Low / scale * values[index] : 0;
        }

        foreach (int index in Enumerable.Range(0, values.Length).OrderBy(index => values[index]))
        {
            double more = (weights[index].High - weights[index].Low) / scale;
            if (more > 0 && values[index] < sum / total)
            {
                sum += more * values[index];
                total += more;
            }
        }

        return sum / total;
    }
}
