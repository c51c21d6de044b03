using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Closed;

/// <summary>
/// A node's part of the product form: the weight of n jobs there, for n up to the population. It is geometric beyond
/// its table.
/// </summary>
internal sealed class Factor
{
    private const int LongestPlainSum = 64;

    /// <summary>A sum stops at a term that is less than this share of it.</summary>
    private const double Negligible = 1e-20;

    /// <summary>The test for that takes a division, so it is made only once in so many terms.</summary>
    private const int TermsBetweenTests = 8;

    private readonly Wide[] _table;
    private readonly Wide _ratio;

    /// <param name="visits">The node's visits.</param>
    /// <param name="rateWith">Its total service rate with some jobs present.</param>
    /// <param name="levels">The count from which that rate no longer changes.</param>
    public Factor(Wide visits, Func<int, double> rateWith, int levels)
    {
        _table = new Wide[levels + 1];
        _table[0] = 1;
        IsLogConcave = true;
        for (int jobs = 1; jobs <= levels; jobs++)
        {
            _ratio = visits / rateWith(jobs);
            _table[jobs] = _table[jobs - 1] * _ratio;
            bool falls = jobs > 1 && !(rateWith(jobs) >= rateWith(jobs - 1));
            if (falls)
            {
                IsLogConcave = false;
            }
        }
    }

    /// <summary>
    /// True when the rate never falls. Products of such weights have a single peak, around which a sum can stop early.
    /// </summary>
    public bool IsLogConcave { get; }

    public int Levels => _table.Length - 1;

    public Wide Ratio => _ratio;

    /// <summary>About how many products it takes to apply a table of some length to one entry of a series.</summary>
    public static double Cost(double length, bool hasOnePeak)
    {
        double terms = hasOnePeak ? Math.Min(length, LongestPlainSum + 20 * Math.Sqrt(length)) : length;
        return 2 + terms;
    }

    public Wide[] Weights(int last)
    {
        var weights = new Wide[last + 1];
        for (int jobs = 0; jobs <= last; jobs++)
        {
            weights[jobs] = jobs <= Levels ? _table[jobs] : weights[jobs - 1] * _ratio;
        }

        return weights;
    }

    /// <summary>
    /// Multiplies a series by the weights from <paramref name="low"/> to <paramref name="high"/> jobs. Nothing is
    /// subtracted.
    /// </summary>
    public Wide[] Apply(Wide[] series, int low, int high, bool hasOnePeak, CancellationToken cancellation)
    {
        int population = series.Length - 1;
        bool hasTail = high >= population;
        int end = hasTail ? Math.Max(low, Levels) : high + 1;
        Wide[] weights = Weights(end);
        var product = new Wide[series.Length];
        int fewestInSeries = Math.Max(0, Array.FindIndex(series, weight => !weight.IsZero));
        int mostInSeries = Array.FindLastIndex(series, weight => !weight.IsZero);
        Wide tail = 0;
        int peak = low;
        for (int total = low; total <= population; total++)
        {
            cancellation.ThrowIfCancellationRequested();
            Wide sum = 0;
            if (hasTail && total >= end)
            {
                // The weights from the end on are geometric, so their part follows from that of the total before.
                tail = series[total - end] + tail * _ratio;
                sum = weights[end] * tail;
            }

            int first = Math.Max(low, total - mostInSeries);
            int last = Math.Min(end - 1, total - fewestInSeries);
            if (hasOnePeak && last - first > LongestPlainSum)
            {
                peak = Math.Max(peak, first);
                sum += SumAroundPeak(weights, series, total, first, last, ref peak);
            }
            else
            {
                for (int jobs = first; jobs <= last; jobs++)
                {
                    sum += weights[jobs] * series[total - jobs];
                }
            }

            product[total] = sum;
        }

        return product;
    }

    /// <summary>The peak moves only upward as the total grows, so following it costs nothing.</summary>
    private static Wide SumAroundPeak(Wide[] weights, Wide[] series, int total, int first, int last, ref int peak)
    {
        Wide Term(int jobs) => weights[jobs] * series[total - jobs];
        while (peak < last && (Term(peak + 1) / Term(peak)).ToDouble() >= 1)
        {
            peak++;
        }

        Wide sum = Term(peak);
        for (int direction = -1; direction <= 1 && !sum.IsZero; direction += 2)
        {
            for (int jobs = peak + direction; jobs >= first && jobs <= last; jobs += direction)
            {
                Wide term = Term(jobs);
                sum += term;
                if (jobs % TermsBetweenTests == 0 && (term / sum).ToDouble() < Negligible)
                {
                    break;
                }
            }
        }

        return sum;
    }
}
