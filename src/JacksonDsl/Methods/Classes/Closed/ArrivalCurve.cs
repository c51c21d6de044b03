namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// What a job meets at a queue, given only the mean number of closed jobs that it finds. Their distribution is taken to
/// be the one with that mean in which each of the absent jobs comes back at one rate. For a single server's wait, any
/// distribution gives the same. The queue's rate must not fall.
/// </summary>
internal sealed class ArrivalCurve
{
    /// <summary>The distance between two points, in standard deviations.</summary>
    private const double Spacing = 0.125;

    private const double FewestJobs = 1e-3;
    private const double Negligible = 1e-12;

    private readonly QueueLaw _law;
    private readonly int _settled;
    private readonly int _others;
    private readonly List<double> _means = [];
    private readonly List<Arrival> _arrivals = [];

    /// <summary>The law's ratios as plain doubles.</summary>
    private readonly double[] _ratios;

    /// <param name="law">The queue.</param>
    /// <param name="settled">The closed jobs that never leave it.</param>
    /// <param name="others">The most closed jobs that can be found there.</param>
    public ArrivalCurve(QueueLaw law, int settled, int others)
    {
        _law = law;
        _settled = settled;
        _others = others;
        _ratios = [.. Enumerable.Range(1, law.Levels).Select(jobs => law.RatioAt(jobs).ToDouble())];
        Add(settled, law.Finding(settled));
        if (others > settled + 1 && settled < law.Levels && !law.HasOneServer)
        {
            Trace();
        }

        Add(Math.Max(settled + 1, others), law.Finding(others));
    }

    /// <summary>About how many steps it takes to make one.</summary>
    public static double Steps(SharedQueue queue) =>
        queue.Levels == 1 ? 0 : (100 + 20 * Math.Sqrt(queue.Levels)) * 60 * Math.Sqrt(queue.Population);

    public Arrival At(double mean)
    {
        int below = SegmentOf(mean);
        double share = (mean - _means[below]) / (_means[below + 1] - _means[below]);
        share = Math.Max(0, Math.Min(1, share));
        return (1 - share) * _arrivals[below] + share * _arrivals[below + 1];
    }

    /// <summary>The time of a visit. It goes straight on past the last point, which keeps a search smooth.</summary>
    public double StayAt(double mean, out double slope)
    {
        int below = SegmentOf(mean);
        double stay = _arrivals[below].Stay;
        double rise = _arrivals[below + 1].Stay - stay;
        bool isLevel = mean < _settled || (mean > _others && rise < 0);
        slope = isLevel ? 0 : rise / (_means[below + 1] - _means[below]);
        return isLevel ? At(mean).Stay : stay + slope * (mean - _means[below]);
    }

    private int SegmentOf(double mean)
    {
        int found = _means.BinarySearch(mean);
        int below = found >= 0 ? found : ~found - 1;
        return Math.Max(0, Math.Min(below, _means.Count - 2));
    }

    private void Add(double mean, Arrival arrival)
    {
        _means.Add(mean);
        _arrivals.Add(arrival);
    }

    /// <summary>The chance of some jobs over that of one fewer, when absent jobs come back at a rate of 1.</summary>
    private double OddsOf(int jobs) =>
        _ratios[Math.Min(jobs, _ratios.Length) - 1] * (_others - jobs + 1) * jobs / (jobs - _settled);

    /// <summary>Raises the rate until all the jobs are there, or the queue always works at its full rate.</summary>
    private void Trace()
    {
        int mode = _settled;
        double rate = FewestJobs / OddsOf(_settled + 1);
        while (rate is > 0 and < double.MaxValue)
        {
            while (mode < _others && rate * OddsOf(mode + 1) > 1)
            {
                mode++;
            }

            Moments moments = SumAround(mode, rate);
            double shift = moments.First / moments.Weight;
            if (!(mode + shift < _others - FewestJobs))
            {
                return;
            }

            if (mode + shift > _means[_means.Count - 1] + FewestJobs)
            {
                Add(mode + shift, 1 / moments.Weight * moments.Arrival);
            }

            if (moments.Fewest >= _law.Levels)
            {
                return;
            }

            double variance = Math.Max(Spacing * Spacing, moments.Second / moments.Weight - shift * shift);
            rate *= Math.Exp(Spacing / Math.Sqrt(variance));
        }
    }

    private Moments SumAround(int mode, double rate)
    {
        Moments moments = default;
        double weight = 1;
        for (int jobs = mode; jobs <= _others && weight > Negligible; jobs++)
        {
            moments.Add(weight, jobs - mode, _law.Finding(jobs));
            weight *= rate * OddsOf(jobs + 1);
        }

        weight = 1;
        for (moments.Fewest = mode; moments.Fewest > _settled && weight > Negligible; moments.Fewest--)
        {
            weight /= rate * OddsOf(moments.Fewest);
            moments.Add(weight, moments.Fewest - 1 - mode, _law.Finding(moments.Fewest - 1));
        }

        return moments;
    }

    /// <summary>Sums over the likely counts of jobs, measured from the likeliest.</summary>
    private struct Moments
    {
        public double Weight;
        public double First;
        public double Second;
        public Arrival Arrival;
        public int Fewest;

        public void Add(double weight, double offset, Arrival arrival)
        {
            Weight += weight;
            First += weight * offset;
            Second += weight * offset * offset;
            Arrival += weight * arrival;
        }
    }
}
