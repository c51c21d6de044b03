namespace JacksonDsl.Numerics.Queues;

/// <summary>
/// The jobs at a node with Poisson arrivals and a queue limit or patience. The states up to
/// <see cref="QueueShape.LevelFrom"/> are its head, and the others its tail. Weights are kept as logarithms relative to
/// the likeliest state, and only those that count are visited.
/// </summary>
internal sealed class LossJobs : JobDistribution
{
    /// <summary>The exponential of anything less is 0.</summary>
    private const double LogUnderflow = -750;

    private readonly QueueShape _shape;
    private readonly double _level;
    private readonly Ladder _pool;
    private readonly Ladder _tail;
    private readonly double[]? _tabulated;
    private readonly double _headPeak;
    private readonly double _tailPeak;
    private readonly double _headScale;
    private readonly double _tailScale;

    /// <param name="shape">The node. Without a limit or patience it must be below capacity.</param>
    /// <param name="arrivalRate">A positive rate.</param>
    public LossJobs(QueueShape shape, double arrivalRate)
    {
        _shape = shape;
        _level = shape.LevelFrom;
        _pool = new Ladder(arrivalRate, floor: 0, shape.Rate);
        _tail = new Ladder(arrivalRate, shape.DeathRate(_level), shape.AbandonRate);
        _tabulated = shape.Rates is null ? null : Tabulate(shape, arrivalRate);
        _headPeak = _pool.Peak(0, _level);
        _tailPeak = _tail.Peak(0, shape.MostJobs - _level);
        double tailOverHead = HeadLog(_level) - _tail.LogRatio(0, _tailPeak);
        _headScale = Math.Min(0, -tailOverHead);
        _tailScale = Math.Min(0, tailOverHead);
        double logTotal = Math.Log(Sum(0, shape.MostJobs));
        _headScale -= logTotal;
        _tailScale -= logTotal;
    }

    /// <summary>Points and probabilities with which to sum any smooth function over a range of counts.</summary>
    public IEnumerable<WeightedState> Points(double low, double high)
    {
        IEnumerable<WeightedState> head = HeadPoints(low, Math.Min(high, _level));
        return head.Concat(TailPoints(Math.Max(low - _level, 1), Math.Min(high, _shape.MostJobs) - _level));
    }

    /// <summary>
    /// The logarithm of the chance of a count, which has its digits even where the chance underflows.
    /// </summary>
    public double LogProbability(double jobs) =>
        jobs <= _level ? _headScale + HeadLog(jobs) : _tailScale + _tail.LogRatio(jobs - _level, _tailPeak);

    protected override double Sum(double low, double high) => Points(low, high).Sum(point => point.Weight);

    /// <summary>
    /// Logarithms are added up outward from the heaviest state, so that those which count stay small.
    /// </summary>
    private static double[] Tabulate(QueueShape shape, double arrivalRate)
    {
        double[] steps = new double[(int)shape.LevelFrom + 1];
        int peak = 0;
        double sincePeak = 0;
        for (int jobs = 1; jobs < steps.Length; jobs++)
        {
            double death = shape.DeathRate(jobs);
            double ratio = arrivalRate / death;
            steps[jobs] = ServiceRates.IsUsable(ratio) ? Math.Log(ratio) : Math.Log(arrivalRate) - Math.Log(death);
            sincePeak += steps[jobs];
            if (sincePeak > 0)
            {
                peak = jobs;
                sincePeak = 0;
            }
        }

        double[] logs = new double[steps.Length];
        for (int jobs = peak + 1; jobs < logs.Length; jobs++)
        {
            logs[jobs] = logs[jobs - 1] + steps[jobs];
        }

        for (int jobs = peak; jobs > 0; jobs--)
        {
            logs[jobs - 1] = logs[jobs] - steps[jobs];
        }

        return logs;
    }

    private static IEnumerable<WeightedState> Scale(IEnumerable<WeightedState> points, double shift, double logScale)
    {
        if (logScale < LogUnderflow)
        {
            return [];
        }

        double scale = Math.Exp(logScale);
        return points.Select(point => new WeightedState(point.State + shift, point.Weight * scale));
    }

    private double HeadLog(double jobs) => _tabulated?[(int)jobs] ?? _pool.LogRatio(jobs, _headPeak);

    private IEnumerable<WeightedState> HeadPoints(double low, double high)
    {
        if (high < low)
        {
            return [];
        }

        if (_tabulated is null)
        {
            return Scale(_pool.Points(low, high), shift: 0, LogProbability(_pool.Peak(low, high)));
        }

        return Enumerable
            .Range((int)low, (int)(high - low) + 1)
            .Select(jobs => new WeightedState(jobs, Math.Exp(LogProbability(jobs))));
    }

    private IEnumerable<WeightedState> TailPoints(double low, double high)
    {
        if (high < low || double.IsInfinity(low))
        {
            return [];
        }

        double logScale = _tailScale + _tail.LogRatio(_tail.Peak(low, high), _tailPeak);
        return logScale > LogUnderflow ? Scale(_tail.Points(low, high), _level, logScale) : [];
    }
}
