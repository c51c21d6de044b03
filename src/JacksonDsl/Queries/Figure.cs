using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>A result under the name that queries, JSON and CSV give it.</summary>
/// <param name="Name">The property's name in camel case.</param>
/// <param name="TimePower">1 for a time, -1 for a rate, and 0 for a plain number.</param>
/// <param name="Read">Gets it, with true as 1 and false as 0.</param>
internal sealed record Figure<T>(string Name, int TimePower, Func<T, double> Read)
{
    public bool IsFlag => Figures.IsFlag(Name);

    /// <summary>Gets it for JSON or CSV, where a flag is true or false.</summary>
    public object ReadTyped(T source) => IsFlag ? Read(source) != 0 : Read(source);
}

internal static class Figures
{
    public static readonly Figure<NetworkAnalysis>[] OfNetwork =
    [
        new("isStable", 0, network => network.IsStable ? 1 : 0),
        new("isExact", 0, network => network.IsExact ? 1 : 0),
        new("throughput", -1, network => network.Throughput),
        new("meanJobs", 0, network => network.MeanJobs),
        new("responseTime", 1, network => network.ResponseTime),
        new("headroom", 0, network => network.Headroom),
        new("maxArrivalRate", -1, network => network.MaxArrivalRate),
    ];

    public static readonly Figure<NodeMetrics>[] OfNode =
    [
        new("isStable", 0, node => node.IsStable ? 1 : 0),
        new("visits", 0, node => node.Visits),
        new("arrivalRate", -1, node => node.ArrivalRate),
        new("throughput", -1, node => node.Throughput),
        new("utilization", 0, node => node.Utilization),
        new("meanJobs", 0, node => node.MeanJobs),
        new("meanQueueLength", 0, node => node.MeanQueueLength),
        new("responseTime", 1, node => node.ResponseTime),
        new("waitTime", 1, node => node.WaitTime),
        new("residenceTime", 1, node => node.ResidenceTime),
        new("waitProbability", 0, node => node.WaitProbability),
    ];

    private static readonly Figure<NetworkAnalysis>[] OfClosedNetwork = Array.FindAll(OfNetwork, figure =>
        figure.Name is not ("headroom" or "maxArrivalRate")
    );

    /// <summary>The network's figures that this kind of network has.</summary>
    public static Figure<NetworkAnalysis>[] Of(Topology topology) => topology.IsClosed ? OfClosedNetwork : OfNetwork;

    public static bool IsFlag(string name) => name.StartsWith("is", StringComparison.Ordinal);

    public static Figure<T>? Find<T>(this Figure<T>[] figures, string name)
    {
        foreach (Figure<T> figure in figures)
        {
            if (figure.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return figure;
            }
        }

        return null;
    }
}
