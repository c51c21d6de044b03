using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;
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
        if (values.Classes is { } classes)
        {
            Stations = Array.ConvertAll(classes.Nodes, node => node.WithoutSpeed());
            Features = new ProductFormRules(topology, values, routing).FindFeatures();
            return;
        }

        Stations = values.Stations;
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

    /// <summary>The classes of job in declaration order; empty if there are none.</summary>
    public IReadOnlyList<string> ClassNames =>
        Topology.Classes is { AreNamed: true } classes ? Array.AsReadOnly(classes.Names) : [];

    internal Topology Topology { get; }

    internal NetworkValues Values { get; }

    internal Routing Routing { get; }

    /// <summary>All that it uses, which decides the methods that take it.</summary>
    internal Features Features { get; init; }

    /// <summary>One for each node. With classes, the speeds are those of the pairs in <see cref="Values"/>.</summary>
    internal Station[] Stations { get; }

    /// <summary>What a builder found declared and never used. A build reports those itself.</summary>
    internal IReadOnlyList<Problem> DeclarationWarnings { get; init; } = [];

    /// <summary>The node whose time a closed network of one chain leaves out, or <see cref="NoNode"/>.</summary>
    internal int ThinkNode
    {
        get
        {
            int reference = Topology.Classes is { Chains: [var only] } ? only.Reference : Topology.Reference;
            bool hasThinkTime = reference != Topology.NoReference && Stations[reference].Kind == StationKind.Delay;
            return hasThinkTime ? reference : NoNode;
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

    internal int IndexOfClass(string jobClass)
    {
        string wanted = jobClass ?? throw new ArgumentNullException(nameof(jobClass));
        int index = ClassNames.ToList().FindIndex(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw new ArgumentException($"'{Name}' has no class named '{jobClass}'.", nameof(jobClass));
        }

        return index;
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
