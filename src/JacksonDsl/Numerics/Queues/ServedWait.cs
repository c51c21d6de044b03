namespace JacksonDsl.Numerics.Queues;

/// <summary>
/// The wait of a job that waits and is then served, at a pool with a queue limit or patience. With S the capacity, a
/// the rate of giving up and x(t) = arrivals (1 - exp(-a t)) / a, its density is in proportion to exp(-(S + a) t) times
/// the sum of x^m / m! over the numbers m of jobs that it can find waiting (Baccelli and Hebuterne).
/// </summary>
internal sealed class ServedWait
{
    private const double LogUnderflow = -760;
    private const double RoundingError = 2e-15;

    private readonly double _arrivalRate;
    private readonly double _abandonRate;
    private readonly double _leavingRate;
    private readonly double _mostAhead;
    private readonly double _mode;
    private readonly double _smallAtMode;
    private readonly double _end;
    private readonly double _total;

    /// <param name="queue">A pool at which some jobs wait.</param>
    public ServedWait(LossQueue queue)
    {
        _arrivalRate = queue.ArrivalRate;
        _abandonRate = queue.Shape.AbandonRate;
        _leavingRate = queue.Shape.DeathRate(queue.Shape.Places + 1);
        _mostAhead = queue.Shape.Limit - 1;

        // The density is first taken relative to time 0, and then to its mode, where that keeps more digits.
        _smallAtMode = SmallPart(0);
        _end = 1 / _leavingRate;
        while (LogDensity(_end) > LogUnderflow && _end < ServiceRates.Largest)
        {
            _end *= 2;
        }

        _mode = Integrand(_ => 0).Peak(0, _end);
        _smallAtMode = SmallPart(Joined(_mode));
        _total = Integrand(_ => 0).Integral(0, _mode, _end);
    }

    public double AtMost(double time)
    {
        double end = Math.Min(time, _end);
        return Integrand(_ => 0).Integral(0, Math.Min(end, _mode), end) / _total;
    }

    public double Above(double time) =>
        time < _end ? Integrand(_ => 0).Integral(time, Math.Max(time, _mode), _end) / _total : 0;

    /// <summary>The chance that the wait and an exponential service after it are both over by a time.</summary>
    public double ServedBy(double time, double rate) =>
        Integrand(wait => Math.Log(-Elementary.ExpM1(-rate * Math.Max(0, time - wait))))
            .Integral(0, Math.Min(time, _end)) / _total;

    /// <summary>The chance that the wait is over by a time, and that service is not.</summary>
    public double InServiceAt(double time, double rate) =>
        Integrand(wait => -rate * (time - wait)).Integral(0, Math.Min(time, _end)) / _total;

    private LogConcave Integrand(Func<double, double> logFactor) =>
        new(wait => LogDensity(wait) + logFactor(wait), RoundingError * Math.Sqrt(_leavingRate * _end));

    /// <summary>The mean time that a job would stay in the queue, of a given time, if it were never served.</summary>
    private double Stay(double time)
    {
        double decay = _abandonRate * time;
        return Math.Abs(decay) < 1e-17 ? time : -Elementary.ExpM1(-decay) / _abandonRate;
    }

    private double Joined(double time) => Math.Min(ServiceRates.Largest, _arrivalRate * Stay(time));

    /// <summary>The sum grows as exp(x) up to the most jobs ahead, and as a power of x from there on.</summary>
    private double LogDensity(double time)
    {
        double elapsed = time - _mode;
        if (_mostAhead == 0)
        {
            return -_leavingRate * elapsed;
        }

        double joined = Joined(time);
        double atMode = Joined(_mode);
        double gain = joined - atMode;
        if (Math.Abs(gain) < atMode / 2 && Math.Abs(_abandonRate * elapsed) < 1)
        {
            gain = _arrivalRate * Math.Exp(-_abandonRate * _mode) * Stay(elapsed);
        }

        return Growth(atMode, joined, gain) - _leavingRate * elapsed + (SmallPart(joined) - _smallAtMode);
    }

    private double Growth(double from, double to, double gain)
    {
        if (from <= _mostAhead && to <= _mostAhead)
        {
            return gain;
        }

        if (from <= _mostAhead)
        {
            double room = _mostAhead - from;
            return room + _mostAhead * Elementary.Log1P((gain - room) / _mostAhead);
        }

        if (to > _mostAhead)
        {
            return _mostAhead * (to < from / 2 ? Math.Log(to / from) : Elementary.Log1P(gain / from));
        }

        double excess = from - _mostAhead;
        double below = from < 2 * _mostAhead ? gain + excess : to - _mostAhead;
        return below - _mostAhead * Elementary.Log1P(excess / _mostAhead);
    }

    /// <summary>The logarithm of the sum, less that growth.</summary>
    private double SmallPart(double joined)
    {
        bool isFarFromLimit = joined + 10 * Math.Sqrt(joined) + 50 < _mostAhead;
        if (isFarFromLimit || joined == 0)
        {
            return 0;
        }

        var terms = new Ladder(joined, floor: 0, slope: 1);
        double greatest = Poisson.Probability(terms.Peak(0, _mostAhead), Math.Min(joined, _mostAhead));
        return Math.Log(greatest * terms.Points(0, _mostAhead).Sum(point => point.Weight));
    }
}
