using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl;

// The distribution of the time of one visit.
public readonly partial struct NodeMetrics
{
    internal Station Station =>
        _solved?.Station ?? Station.FromParts(_rate, _time, _servers, _isExponential, IsSharing);

    internal bool HasEstimatedWaits => _solved?.EstimatedWaits is not null;

    /// <summary>Capacity less arrivals, the rate at which a wait ends.</summary>
    internal double SpareRate => Station.Capacity - ArrivalRate;

    /// <summary>Stable with nothing to spare, as only constant service under evenly spaced arrivals can be.</summary>
    internal bool IsAtCapacity => IsStable && !Rounding.IsBelowCapacity(ArrivalRate, Station.Capacity);

    /// <summary>Where the node is, if that is why no formula gives the distribution of its times.</summary>
    internal string? Obstacle
    {
        get
        {
            if (_solved is { HasEstimatedTimes: true })
            {
                return "where even their means are approximate";
            }

            bool hasPoissonArrivals = _solved?.Jobs is null || _solved.Queue is not null;
            return hasPoissonArrivals ? VisitTimes.FindObstacle(Station) : "in a closed or generalized network";
        }
    }

    internal TimeDistribution Waits
    {
        get
        {
            if (_solved?.EstimatedWaits is { } estimated)
            {
                return estimated;
            }

            RequireTimeFormula();
            if (_solved?.Queue is { } queue)
            {
                return ServedTimes.Waits(queue);
            }

            return IsStable ? new PoolWait(WaitProbability, SpareRate) : TimeDistribution.Endless;
        }
    }

    internal TimeDistribution Responses
    {
        get
        {
            RequireTimeFormula();
            if (!IsStable)
            {
                return TimeDistribution.Endless;
            }

            if (_solved?.Queue is { } queue)
            {
                return ServedTimes.Responses(queue);
            }

            // At a single server, the wait and the service add up to one exponential time.
            if (Station.Servers == 1)
            {
                return new PoolWait(1, SpareRate);
            }

            return new PoolVisit(WaitProbability, SpareRate, Station.Rate);
        }
    }

    /// <summary>
    /// The time that one visit, with service, does not exceed with the given probability; infinity when unstable.
    /// </summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    /// <exception cref="NotSupportedException">No formula gives it for this kind of node or network.</exception>
    public double ResponseTimeQuantile(double p) => Responses.Quantile(Argument.QuantileLevel(p, nameof(p)));

    /// <summary>The wait that is not exceeded with the given probability; infinity when unstable.</summary>
    /// <inheritdoc cref="ResponseTimeQuantile"/>
    public double WaitTimeQuantile(double p) => Waits.Quantile(Argument.QuantileLevel(p, nameof(p)));

    /// <summary>The chance that one visit, with service, takes at most this long; 0 when unstable.</summary>
    /// <param name="t">The time.</param>
    /// <exception cref="NotSupportedException">No formula gives it for this kind of node or network.</exception>
    public double ResponseTimeCdf(double t) => Responses.Split(t).AtMost;

    /// <summary>The chance that a job waits at most this long; 0 when unstable.</summary>
    /// <inheritdoc cref="ResponseTimeCdf"/>
    public double WaitTimeCdf(double t) => Waits.Split(t).AtMost;

    /// <summary>
    /// Why no formula gives the distribution of times here; null if one does, or if they are endless.
    /// </summary>
    internal string? FindTimeRefusal() =>
        IsStable && Obstacle is { } obstacle ? TimeDistribution.DescribeRefusal(obstacle) : null;

    private void RequireTimeFormula()
    {
        if (FindTimeRefusal() is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }
    }
}
