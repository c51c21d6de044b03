using JacksonDsl.Formatting;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl;

// The figures by class.
public static partial class Unrolled
{
    /// <summary>Returns the index if there is such a class.</summary>
    /// <param name="jobClass">The index.</param>
    /// <param name="count">The number of classes.</param>
    public static int CheckClass(int jobClass, int count)
    {
        if ((uint)jobClass >= (uint)count)
        {
            throw NoSuchClass(nameof(jobClass), count);
        }

        return jobClass;
    }

    /// <summary>The part of one class in the figures of a pool or of infinite servers.</summary>
    /// <param name="node">The figures over all classes.</param>
    /// <param name="time">The class's mean service time.</param>
    /// <param name="visits">The mean number of visits by one job of the chain.</param>
    /// <param name="arrivals">The chain's arrival rate.</param>
    public static PairMetrics Pair(in NodeMetrics node, double time, double visits, double arrivals)
    {
        // Sharing slows each job in proportion to its own time. In a queue, all have the same time.
        Station station = node.Station;
        double wait = node.WaitTime / station.Time * time;
        double throughput = visits * arrivals;
        var means = new NodeMeans(throughput * time / station.Servers, WaitProbability: 0, wait, wait + time);
        return new PairMetrics(visits, throughput, means, throughput * means.ResponseTime);
    }

    /// <summary>The same at a state-dependent node.</summary>
    /// <param name="node">The sum over all its rates.</param>
    /// <param name="visits">The mean number of visits by one job of the chain.</param>
    /// <param name="arrivals">The chain's arrival rate.</param>
    public static PairMetrics Pair(in StateDependentSum node, double visits, double arrivals)
    {
        NodeMeans means = node.Means();
        double throughput = visits * arrivals;
        double share = throughput > 0 ? throughput / node.ArrivalRate : 0;
        NodeMeans own = means with { Utilization = share * means.Utilization };
        return new PairMetrics(visits, throughput, own, throughput * means.ResponseTime);
    }

    private static ArgumentOutOfRangeException NoSuchClass(string argument, int count) =>
        new(argument, $"No class has that value. The network has {Numbers.Count(count)}.");
}
