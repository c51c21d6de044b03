using JacksonDsl.Formatting;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl;

/// <summary>
/// The long-run figures of the jobs that have one class at one node. Rates and times are in the network's unit. All of
/// them are 0 at a node that the class never comes to.
/// </summary>
public readonly struct PairMetrics
{
    /// <param name="visits">The visits by one job of the chain.</param>
    /// <param name="throughput">The rate out.</param>
    /// <param name="means">Its share of the utilization, and what one of its jobs meets.</param>
    /// <param name="meanJobs">Given apart, since Little's law has no answer at an overloaded node.</param>
    internal PairMetrics(double visits, double throughput, NodeMeans means, double meanJobs)
    {
        Visits = visits;
        Throughput = throughput;
        Utilization = means.Utilization;
        WaitTime = means.WaitTime;
        ResponseTime = means.ResponseTime;
        MeanJobs = meanJobs;
    }

    /// <summary>The mean number of visits by one job of the chain: the classes that turn into each other.</summary>
    public double Visits { get; }

    /// <summary>The rate out.</summary>
    public double Throughput { get; }

    /// <summary>The share of time that one server works for this class; 0 for infinite servers.</summary>
    public double Utilization { get; }

    /// <summary>The mean number of jobs, waiting and in service.</summary>
    public double MeanJobs { get; }

    /// <summary>The mean time of one visit, with service.</summary>
    public double ResponseTime { get; }

    /// <summary>The mean time of one visit, less the service time.</summary>
    public double WaitTime { get; }

    /// <summary>The mean time that one job of the chain spends here in this class, over all its visits.</summary>
    public double ResidenceTime => Visits > 0 ? Visits * ResponseTime : 0;

    /// <summary>The share of its arrivals that are refused, give up or are cancelled.</summary>
    public double LossProbability { get; internal init; }

    /// <summary>The main figures on one line.</summary>
    public override string ToString() =>
        $"utilization {Numbers.Percent(Utilization)}, mean jobs {Numbers.Short(MeanJobs)}, "
        + $"response time {Numbers.Short(ResponseTime)}";
}
