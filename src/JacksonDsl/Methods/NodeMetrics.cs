using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl;

/// <summary>The long-run figures of one node. Rates and times are in the network's unit.</summary>
public readonly partial struct NodeMetrics
{
    private readonly Station _station;
    private readonly NodeMeans _means;
    private readonly JobDistribution? _jobs;

    internal NodeMetrics(in Station station, double visits, double arrivalRate)
    {
        _station = station;
        Visits = visits;
        ArrivalRate = arrivalRate;
        IsStable = Rounding.IsBelowCapacity(arrivalRate, station.Capacity);
        _means = IsStable ? JacksonMeans(station, arrivalRate) : NodeMeans.Unstable;
    }

    /// <summary>A stable node of a closed or generalized network, whose figures come from elsewhere.</summary>
    internal NodeMetrics(in Station station, double visits, double arrivalRate, NodeMeans means, JobDistribution jobs)
    {
        _station = station;
        Visits = visits;
        ArrivalRate = arrivalRate;
        IsStable = true;
        _means = means;
        _jobs = jobs;
    }

    /// <summary>
    /// Whether the queue stays finite: arrivals are below capacity, or evenly spaced at it under constant service.
    /// </summary>
    public bool IsStable { get; }

    /// <summary>The total rate in. An unstable node upstream passes on only its capacity.</summary>
    public double ArrivalRate { get; }

    /// <summary>The rate out: the arrival rate, or the capacity when unstable.</summary>
    public double Throughput => IsStable ? ArrivalRate : _station.Capacity;

    /// <summary>The mean number of visits by one job; in a closed network, per visit to the reference node.</summary>
    public double Visits { get; }

    /// <summary>
    /// The busy share of one server: 0 for infinite servers, and P(not empty) for a state-dependent node.
    /// </summary>
    public double Utilization => _means.Utilization;

    /// <summary>The mean number of jobs, waiting and in service.</summary>
    public double MeanJobs => ArrivalRate * ResponseTime;

    /// <summary>The mean number of jobs waiting. A state-dependent node counts as one server.</summary>
    public double MeanQueueLength => ArrivalRate * WaitTime;

    /// <summary>The mean time of one visit, with service.</summary>
    public double ResponseTime => _means.ResponseTime;

    /// <summary>
    /// The mean time of one visit, without service. At a state-dependent node, it is the time behind other jobs, even
    /// if the rates serve them together.
    /// </summary>
    public double WaitTime => _means.WaitTime;

    /// <summary>The mean time that one job spends here over all its visits.</summary>
    public double ResidenceTime => IsStable ? Visits * ResponseTime : double.PositiveInfinity;

    /// <summary>The chance that an arriving job must wait.</summary>
    public double WaitProbability => _means.WaitProbability;

    private JobDistribution Jobs => _jobs ?? JacksonJobs();

    /// <summary>The chance that exactly this many jobs are present; 0 when unstable.</summary>
    /// <param name="n">The number of jobs, 0 or more.</param>
    public double Probability(int n) => ProbabilityBetween(Argument.Count(n, nameof(n)), n);

    /// <summary>The chance that at most this many jobs are present; 0 when unstable.</summary>
    /// <param name="n">The number of jobs, 0 or more.</param>
    public double ProbabilityAtMost(int n) => ProbabilityBetween(0, Argument.Count(n, nameof(n)));

    /// <summary>The least number of jobs that is not exceeded with the given probability.</summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    /// <exception cref="InvalidOperationException">The node is unstable, so no number is enough.</exception>
    public int JobsQuantile(double p)
    {
        double jobs = JobsQuantileOrInfinity(p);
        if (!IsStable)
        {
            throw new InvalidOperationException(
                "The node is unstable: its queue grows without bound, so the number of jobs has no quantile."
            );
        }

        if (jobs is > int.MaxValue or double.NaN)
        {
            throw new InvalidOperationException(
                $"The quantile is {Numbers.Short(jobs)} jobs, which an int cannot hold."
            );
        }

        return (int)jobs;
    }

    /// <summary>The main figures on one line.</summary>
    public override string ToString()
    {
        string figures =
            $"utilization {Numbers.Percent(Utilization)}, mean jobs {Numbers.Short(MeanJobs)}, "
            + $"response time {Numbers.Short(ResponseTime)}";
        return IsStable ? figures : "unstable, " + figures;
    }

    internal double JobsQuantileOrInfinity(double p)
    {
        Argument.QuantileLevel(p, nameof(p));
        return IsStable ? Jobs.Quantile(p) : double.PositiveInfinity;
    }

    internal double ProbabilityBetween(double low, double high)
    {
        if (IsStable)
        {
            return Jobs.Between(low, high);
        }

        // An unstable node's queue ends up past every count, so only an endless range holds it.
        return double.IsPositiveInfinity(high) ? 1 : 0;
    }

    private JobDistribution JacksonJobs() =>
        _station.Kind switch
        {
            StationKind.Pool or StationKind.Delay => new PoolJobs(_station.Servers, ArrivalRate * _station.Time),
            StationKind.StateDependent => TabulatedJobs.OfStateDependentNode(_station.Rates!, ArrivalRate),
            _ => throw new InvalidOperationException($"No distribution of jobs is known for {_station.Kind}."),
        };

    /// <summary>The node with Poisson arrivals and exponential service, as Jackson's theorem sees it.</summary>
    private static NodeMeans JacksonMeans(in Station station, double arrivalRate) =>
        station.Kind switch
        {
            StationKind.Pool => NodeMeans.OfPool(station.Servers, station.Capacity, station.Time, arrivalRate),
            StationKind.Delay => NodeMeans.OfDelay(station.Time),
            StationKind.StateDependent => NodeMeans.OfRates(station.Rates!, arrivalRate),
            _ => throw new ArgumentOutOfRangeException(nameof(station)),
        };
}
