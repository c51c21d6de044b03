using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl;

/// <summary>
/// A valid, immutable queueing network. It comes from a generated <c>Model</c> or from a <see cref="NetworkBuilder"/>.
/// </summary>
public sealed partial class Network
{
    internal const int NoNode = -1;

    internal Network(Topology topology, NetworkValues values, Routing routing)
    {
        Topology = topology;
        Values = values;
        Routing = routing;
        ArrivalRate = values.ArrivalRate;
        Features = FeatureSets.OfTraffic(topology, Array.TrueForAll(values.SourceScvs, scv => scv == 1));
        foreach (Station station in values.Stations)
        {
            Features |= station.Features;
        }
    }

    /// <summary>The network's name.</summary>
    public string Name => Topology.Name;

    /// <summary>The symbol of the unit in which times and rates are given, such as <c>s</c> or <c>min</c>.</summary>
    public string Unit => Topology.Unit.Symbol;

    /// <summary>The nodes in declaration order. A node's index here is its index in every result.</summary>
    public IReadOnlyList<string> NodeNames => Topology.NodeNames;

    internal Topology Topology { get; }

    internal NetworkValues Values { get; }

    internal Routing Routing { get; }

    /// <summary>All that it uses, which decides the methods that take it.</summary>
    internal Features Features { get; init; }

    internal Station[] Stations => Values.Stations;

    /// <summary>The node whose time a closed network's response time leaves out, or <see cref="NoNode"/>.</summary>
    internal int ThinkNode
    {
        get
        {
            bool hasThinkTime = Topology.IsClosed && Stations[Topology.Reference].Kind == StationKind.Delay;
            return hasThinkTime ? Topology.Reference : NoNode;
        }
    }

    /// <summary>The total rate of all sources.</summary>
    internal double ArrivalRate { get; }

    /// <summary>The share of new jobs that enter at each node.</summary>
    internal double[] EntryShares()
    {
        double[] shares = new double[Topology.NodeCount];
        Values.FillEntryShares(Topology, shares);
        return shares;
    }

    internal int IndexOf(string node)
    {
        if (!Topology.TryFindNode(node ?? throw new ArgumentNullException(nameof(node)), out int index))
        {
            throw new ArgumentException($"'{Name}' has no node named '{node}'.", nameof(node));
        }

        return index;
    }
}
