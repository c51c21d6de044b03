using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Model;

namespace JacksonDsl;

/// <summary>
/// The long-run figures of a <see cref="JacksonDsl.Network"/>. Rates and times are in the network's unit.
/// </summary>
public sealed partial class NetworkAnalysis
{
    internal const string NoHeadroom =
        "A closed network has no sources, so it has no headroom or highest arrival rate. "
        + "Vary its population instead, in an analysis or a simulation.";

    private readonly NodeMetrics[] _nodes;
    private readonly double _peakDemand;

    internal NetworkAnalysis(
        Network network,
        NodeMetrics[] nodes,
        double throughput,
        double responseTime,
        ClassResults? classes = null
    )
    {
        Network = network;
        Classes = classes;
        _nodes = nodes;
        Throughput = throughput;
        ResponseTime = responseTime;
        IsStable = true;
        double jobs = 0;
        double[] demands = new double[nodes.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            IsStable &= nodes[node].IsStable;
            jobs += nodes[node].MeanJobs;
            demands[node] = classes?.Demands[node] ?? nodes[node].Visits / network.Stations[node].Capacity;
        }

        MeanJobs = network.Topology.IsClosed
            ? network.Values.Classes?.Populations.Sum() ?? network.Values.Population
            : jobs;
        _peakDemand = Bottlenecks.PeakDemand(demands, out int bottleneck);
        Bottleneck = bottleneck;
        FirstToSaturate = bottleneck;
        if (classes is not null && network.Features.HasFlag(Features.Sources | Features.Population))
        {
            // Closed classes give way as the open ones grow, so they do not limit the headroom.
            _peakDemand = Bottlenecks.PeakDemand(classes.Flows.LoadsOf(classes.Flows.VisitsOfOpenJob()), out int first);
            FirstToSaturate = first;
        }
    }

    /// <summary>The network that was solved.</summary>
    public Network Network { get; }

    /// <summary>Whether every node is stable.</summary>
    public bool IsStable { get; }

    /// <summary>False when the figures come from an approximation.</summary>
    public bool IsExact => Approximation is null;

    /// <summary>The approximation that the figures come from; null when they are exact.</summary>
    public Approximation? Approximation =>
        WaitApproximation ?? (Classes?.IsBehindOverload is null ? null : JacksonDsl.Approximation.ClassShares);

    /// <summary>The rate at which jobs leave; in a closed network, the reference node's throughput.</summary>
    public double Throughput { get; }

    /// <summary>The mean number of jobs in the network.</summary>
    public double MeanJobs { get; }

    /// <summary>The mean time from entry to exit; in a closed network, that of a cycle without think time.</summary>
    public double ResponseTime { get; }

    /// <summary>The index of the node with the most visits for its capacity.</summary>
    public int Bottleneck { get; }

    /// <summary>The factor by which all sources can grow before a node saturates; below 1 when unstable.</summary>
    /// <exception cref="NotSupportedException">The network is closed.</exception>
    public double Headroom => MaxArrivalRate / Network.ArrivalRate;

    /// <summary>The total arrival rate at which the first node saturates.</summary>
    /// <exception cref="NotSupportedException">The network is closed.</exception>
    public double MaxArrivalRate
    {
        get
        {
            if (Network.Topology.IsClosed)
            {
                throw new NotSupportedException(NoHeadroom);
            }

            return MaxThroughput;
        }
    }

    /// <summary>The approximation that all the waits come from, if any.</summary>
    internal Approximation? WaitApproximation => Estimates?.Method ?? Classes?.Approximation;

    /// <summary>
    /// The node that limits the headroom. Only with closed classes beside open ones is it not the bottleneck.
    /// </summary>
    internal int FirstToSaturate { get; }

    /// <summary>The throughput at which that node is saturated.</summary>
    internal double MaxThroughput => 1 / _peakDemand;

    internal Convolution? Convolution { get; init; }

    internal EstimatedWaits? Estimates { get; init; }

    internal IReadOnlyList<NodeMetrics> Nodes => _nodes;

    /// <summary>The figures of a node.</summary>
    /// <param name="node">The node's index in <see cref="Network.NodeNames"/>.</param>
    public NodeMetrics this[int node] => _nodes[CheckNode(node)];

    /// <summary>The figures of a node.</summary>
    /// <param name="node">The node's name, in any letter case.</param>
    public NodeMetrics this[string node] => _nodes[Network.IndexOf(node)];

    /// <summary>The chance that the nodes hold exactly these numbers of jobs at once.</summary>
    /// <param name="jobs">
    /// A count for each node in declaration order. Nodes that are null or left off the end are summed over.
    /// </param>
    public double Probability(params int?[] jobs)
    {
        int given = (jobs ?? throw new ArgumentNullException(nameof(jobs))).Length;
        if (given > _nodes.Length)
        {
            string message = $"{Numbers.Count(given)} counts were given, and {DescribeSize()}.";
            throw new ArgumentException(message, nameof(jobs));
        }

        List<JobRange> ranges = [];
        for (int node = 0; node < given; node++)
        {
            if (jobs[node] is { } count)
            {
                ranges.Add(new(node, Argument.Count(count, Network.NodeNames[node]), count));
            }
        }

        return Probability(ranges);
    }

    /// <summary>The figures as an aligned table.</summary>
    public override string ToString() => AnalysisText.Table(this);

    internal int CheckNode(int node)
    {
        if ((uint)node >= (uint)_nodes.Length)
        {
            throw new ArgumentOutOfRangeException(nameof(node), $"{DescribeSize()}, and none with that index.");
        }

        return node;
    }

    /// <summary>A rank for showing the busiest nodes: the bottleneck first, then by arrivals over capacity.</summary>
    internal double Busyness(int node) =>
        node == Bottleneck ? double.PositiveInfinity : _nodes[node].ArrivalRate / _nodes[node].Station.Capacity;

    /// <summary>The chance that each of some distinct nodes is within its range.</summary>
    internal double Probability(IReadOnlyList<JobRange> ranges)
    {
        if (Convolution is not null && ranges.Count > 1)
        {
            return Convolution.Probability(ranges);
        }

        // The nodes of an open network are independent.
        double product = 1;
        foreach (JobRange range in ranges)
        {
            product *= _nodes[range.Node].ProbabilityBetween(range.Low, range.High);
        }

        return product;
    }

    private string DescribeSize() => $"'{Network.Name}' has {Numbers.Count(_nodes.Length, "node")}";
}
