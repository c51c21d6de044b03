using JacksonDsl.Numerics;

namespace JacksonDsl.Simulation;

/// <summary>The distribution of jobs at a node with exponential service: a table, and then a geometric tail.</summary>
internal sealed class JobLaw
{
    private const double Negligible = 1e-14;

    private readonly int _first;
    private readonly double[] _table;
    private readonly double _tailRatio;
    private readonly double _tailMass;

    /// <param name="first">The count that the first weight is for.</param>
    /// <param name="weights">In proportion to the probabilities. The law takes the array over.</param>
    /// <param name="tailRatio">The ratio, below 1, by which they go on past the table.</param>
    public JobLaw(int first, double[] weights, double tailRatio)
    {
        _first = first;
        _table = weights;
        _tailRatio = tailRatio;
        double tail = weights[weights.Length - 1] * TailOdds;
        double total = weights.Sum() + tail;
        _tailMass = tail / total;
        Mean = _tailMass * TailMean;
        for (int index = 0; index < weights.Length; index++)
        {
            _table[index] /= total;
            Mean += _table[index] * (first + index);
        }

        Variance = _tailMass * (Square(TailMean - Mean) + TailVariance);
        for (int index = 0; index < weights.Length; index++)
        {
            Variance += _table[index] * Square(first + index - Mean);
        }
    }

    public double Mean { get; }

    public double Variance { get; }

    /// <summary>The probability of the likeliest count.</summary>
    public double Peak => _table.Max();

    private int Last => _first + _table.Length - 1;

    private double TailOdds => _tailRatio / (1 - _tailRatio);

    private double TailMean => Last + 1 + TailOdds;

    private double TailVariance => TailOdds * (1 + TailOdds);

    /// <summary>The law under Poisson arrivals below the node's capacity.</summary>
    public static JobLaw Of(in Station station, double arrivalRate) =>
        station.Rates is { } rates ? OfRates(rates, arrivalRate) : OfPool(station.Servers, arrivalRate * station.Time);

    /// <summary>Only the counts around the load are tabulated, so a million servers cost little.</summary>
    public static JobLaw OfPool(double servers, double load)
    {
        List<double> weights = [1];
        int likeliest = (int)load;
        int first = likeliest;
        for (; first > 0 && weights[weights.Count - 1] > Negligible; first--)
        {
            weights.Add(weights[weights.Count - 1] * first / load);
        }

        weights.Reverse();
        int last = likeliest;
        while (last + 1 < servers && weights[weights.Count - 1] > Negligible)
        {
            last++;
            weights.Add(weights[weights.Count - 1] * load / last);
        }

        return new JobLaw(first, [.. weights], last + 1 >= servers ? load / servers : 0);
    }

    public double Probability(double jobs)
    {
        if (jobs < _first)
        {
            return 0;
        }

        return jobs <= Last
            ? _table[(int)jobs - _first]
            : _table[_table.Length - 1] * Math.Pow(_tailRatio, jobs - Last);
    }

    public double Draw(ref Randomness random)
    {
        double left = random.Uniform();
        for (int index = 0; index < _table.Length; index++)
        {
            left -= _table[index];
            if (left < 0)
            {
                return _first + index;
            }
        }

        return _tailRatio == 0 ? Last : Last + 1 + Math.Floor(random.Exponential() / -Math.Log(_tailRatio));
    }

    /// <summary>The mean number of jobs beyond the servers.</summary>
    public double MeanWaiting(double servers)
    {
        double waiting = _tailMass * Math.Max(0, TailMean - servers);
        for (int index = 0; index < _table.Length; index++)
        {
            waiting += _table[index] * Math.Max(0, _first + index - servers);
        }

        return waiting;
    }

    /// <summary>
    /// The variance of the jobs' average over a long time, times that time, for the birth-and-death process with
    /// this law. Each step between two counts adds the square of the excess beyond it over the flow across it.
    /// </summary>
    public double LongRunVariance(in Station station)
    {
        // Counts that hardly move the mean do not matter, however long it would take to reach them.
        double negligible = 1e-6 * Math.Min(Mean, Math.Sqrt(Variance));
        double sum = 0;
        double excess = _tailMass * (TailMean - Mean);
        if (_tailMass * TailMean > negligible)
        {
            double spread = Square(TailMean + TailOdds - Mean) + TailVariance;
            sum = _tailMass * spread / (station.RateWith(Last + 1) * Square(1 - _tailRatio));
        }

        // The excess is summed inward from each end, where nothing cancels.
        int jobs = Last;
        for (; jobs > _first && jobs > Mean; jobs--)
        {
            excess += Probability(jobs) * (jobs - Mean);
            sum += excess > negligible ? Square(excess) / (Probability(jobs) * station.RateWith(jobs)) : 0;
        }

        excess = 0;
        for (int above = _first + 1; above <= jobs; above++)
        {
            excess += Probability(above - 1) * (Mean - (above - 1));
            sum += excess > negligible ? Square(excess) / (Probability(above) * station.RateWith(above)) : 0;
        }

        return 2 * sum;
    }

    private static JobLaw OfRates(double[] rates, double arrivalRate)
    {
        var weights = new Wide[rates.Length + 1];
        weights[0] = 1;
        Wide total = 1;
        for (int jobs = 1; jobs < weights.Length; jobs++)
        {
            weights[jobs] = weights[jobs - 1] * arrivalRate / rates[jobs - 1];
            total += weights[jobs];
        }

        double[] shares = Array.ConvertAll(weights, weight => (weight / total).ToDouble());
        return new JobLaw(0, shares, arrivalRate / rates[rates.Length - 1]);
    }

    private static double Square(double value) => value * value;
}
