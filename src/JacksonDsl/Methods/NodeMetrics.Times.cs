using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl;

// The distribution of the time of one visit.
public readonly partial struct NodeMetrics
{
    internal Station Station => _station;

    /// <summary>Capacity less arrivals, the rate at which a wait ends.</summary>
    internal double SpareRate => _station.Capacity - ArrivalRate;

    /// <summary>Stable with nothing to spare, as only constant service under evenly spaced arrivals can be.</summary>
    internal bool IsAtCapacity => IsStable && !Rounding.IsBelowCapacity(ArrivalRate, _station.Capacity);

    /// <summary>Why no formula gives the distribution of times here, if none does.</summary>
    internal string? Obstacle =>
        _jobs is not null ? "in a closed or generalized network"
        : _station.Rates is not null ? "at a state-dependent node"
        : _station.Scv != 1 ? "at a node whose scv is not 1"
        : null;

    internal TimeDistribution Waits => Exceptional() ?? new PoolWait(WaitProbability, SpareRate);

    internal TimeDistribution Responses =>
        Exceptional()
        ?? (
            _station.Servers == 1
                ? new PoolWait(1, SpareRate)
                : new PoolVisit(WaitProbability, SpareRate, _station.Rate)
        );

    /// <summary>The time that one visit, with service, does not exceed with the given probability; infinity when unstable.</summary>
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

    private TimeDistribution? Exceptional() =>
        !IsStable ? TimeDistribution.Endless
        : Obstacle is { } obstacle ? throw TimeDistribution.Unsupported(obstacle)
        : null;
}
