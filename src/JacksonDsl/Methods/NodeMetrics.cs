using System.Runtime.CompilerServices;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl;

/// <summary>The long-run figures of one node. Rates and times are in the network's unit.</summary>
public readonly partial struct NodeMetrics
{
    // A solver hands over all the figures. Straight-line code gives only the service and the flow, which is small
    // enough to stay in registers, and each figure is then worked out as it is read.
    private readonly SolvedNode? _solved;
    private readonly double _rate;
    private readonly double _time;
    private readonly int _servers;
    private readonly bool _isExponential;

    /// <summary>A node with Poisson arrivals and exponential service, as Jackson's theorem sees it.</summary>
    internal NodeMetrics(in Station station, double visits, double arrivalRate)
    {
        Visits = visits;
        ArrivalRate = arrivalRate;
        _solved = SolvedNode.OfJackson(station, arrivalRate);
    }

    /// <summary>A stable node of a closed or generalized network, whose figures come from elsewhere.</summary>
    internal NodeMetrics(in Station station, double visits, double arrivalRate, NodeMeans means, JobDistribution jobs)
    {
        Visits = visits;
        ArrivalRate = arrivalRate;
        _solved = new SolvedNode(station, isStable: true, means, jobs);
    }

    /// <summary>A node that a solver has worked out in full.</summary>
    internal NodeMetrics(SolvedNode solved, double visits, double arrivalRate)
    {
        Visits = visits;
        ArrivalRate = arrivalRate;
        _solved = solved;
    }

    /// <summary>A pool or infinite servers in a stable Jackson network.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal NodeMetrics(double rate, double time, int servers, bool isExponential, double visits, double arrivalRate)
    {
        _rate = rate;
        _time = time;
        _servers = servers;
        _isExponential = isExponential;
        Visits = visits;
        ArrivalRate = arrivalRate;
    }

    /// <summary>
    /// Whether the queue stays finite: arrivals are below capacity, or evenly spaced at it under constant service.
    /// </summary>
    public bool IsStable => _solved?.IsStable ?? _servers > 0;

    /// <summary>The total rate in. An unstable node upstream passes on only its capacity.</summary>
    public double ArrivalRate { get; }

    /// <summary>The rate of services: the arrival rate less what is lost, or the capacity when unstable.</summary>
    public double Throughput => _solved is null ? ArrivalRate : _solved.ThroughputAt(ArrivalRate);

    /// <summary>The mean number of visits by one job; in a closed network, per visit to the reference node.</summary>
    public double Visits { get; private init; }

    /// <summary>
    /// The busy share of one server: 0 for infinite servers, and P(not empty) for a state-dependent node.
    /// </summary>
    public double Utilization => _solved?.Means.Utilization ?? LoadOf(_servers, _rate, ArrivalRate);

    /// <summary>The mean number of jobs, waiting and in service.</summary>
    public double MeanJobs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _solved?.Losses is { } losses ? losses.MeanJobs : ArrivalRate * ResponseTime;
    }

    /// <summary>The mean number of jobs waiting. A state-dependent node counts as one server.</summary>
    public double MeanQueueLength => _solved?.Losses is { } losses ? losses.MeanQueueLength : ArrivalRate * WaitTime;

    /// <summary>The mean time of one visit, with service.</summary>
    public double ResponseTime
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _solved is null ? _time + WaitOf(_servers, _rate, _time, ArrivalRate) : _solved.Means.ResponseTime;
    }

    /// <summary>
    /// The mean time of one visit, without service. At a state-dependent node, it is the time behind other jobs, even
    /// if the rates serve them together.
    /// </summary>
    public double WaitTime => _solved is null ? WaitOf(_servers, _rate, _time, ArrivalRate) : _solved.Means.WaitTime;

    /// <summary>The mean time that one job spends here over all its visits.</summary>
    public double ResidenceTime => IsStable ? Visits * ResponseTime : double.PositiveInfinity;

    /// <summary>The chance that an arriving job must wait. Where jobs are lost, it is that of a served one.</summary>
    public double WaitProbability => _solved?.Means.WaitProbability ?? WaitProbabilityOf(_servers, Utilization);

    /// <summary>Whether a node from straight-line code shares its servers. A solved one has a station.</summary>
    internal bool IsSharing { private get; init; }

    /// <summary>The share of arrivals that are refused, give up or are cancelled.</summary>
    public double LossProbability => _solved?.Losses?.LossProbability ?? 0;

    /// <summary>The share of arrivals that give up waiting.</summary>
    public double AbandonProbability => _solved?.Losses?.AbandonProbability ?? 0;

    private JobDistribution Jobs => _solved?.Jobs ?? JacksonJobs(Station);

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

    internal NodeMetrics WithVisits(double visits) => this with { Visits = visits };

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

    /// <summary>Infinite servers have no load and no wait. Nor has a default value, which has no servers.</summary>
    private static bool IsPool(int servers) => servers is > 0 and not Station.Infinite;

    private static double LoadOf(int servers, double rate, double arrivalRate) =>
        IsPool(servers) ? arrivalRate / (servers * rate) : 0;

    private static double WaitProbabilityOf(int servers, double utilization) =>
        IsPool(servers) ? Erlang.WaitProbability(servers, utilization) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WaitOf(int servers, double rate, double time, double arrivalRate)
    {
        if (servers is > 0 and <= Erlang.FewServers)
        {
            return Erlang.WaitAtFewServers(servers, time, arrivalRate, spareRate: servers * rate - arrivalRate);
        }

        return WaitAtManyServers(servers, rate, time, arrivalRate);
    }

    private static double WaitAtManyServers(int servers, double rate, double time, double arrivalRate) =>
        IsPool(servers) ? NodeMeans.OfPool(servers, servers * rate, time, arrivalRate).WaitTime : 0;

    private JobDistribution JacksonJobs(Station station) =>
        station.Kind switch
        {
            StationKind.Pool or StationKind.Delay => new PoolJobs(station.Servers, ArrivalRate * station.Time),
            StationKind.StateDependent => TabulatedJobs.OfStateDependentNode(station.Rates!, ArrivalRate),
            _ => throw new InvalidOperationException($"No distribution of jobs is known for {station.Kind}."),
        };
}
