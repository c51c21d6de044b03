using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation.General;

/// <summary>
/// The pairs that the general loop moves jobs over. A plain network has one for each node. A job's origin is the class
/// that it entered as, or that has its chain's population.
/// </summary>
internal sealed class PairLayout
{
    /// <summary>The origin of a job in a chain that has several, if it is not known which.</summary>
    private const int Several = -1;

    private readonly ClassTopology? _classes;
    private readonly int _plainReference;
    private readonly int[] _onlyOrigins = [0];

    public PairLayout(Network network)
    {
        _classes = network.Topology.Classes;
        _plainReference = network.Topology.Reference;
        ClassCount = _classes?.Names.Length ?? 1;
        NodeOf = [.. Enumerable.Range(0, network.Topology.Graph.NodeCount).Select(FindNode)];
        PairsOfNode = new Groups(network.Topology.NodeCount, NodeOf);
        if (_classes is not null)
        {
            _onlyOrigins = FindOnlyOrigins(_classes);
        }
    }

    public int ClassCount { get; }

    /// <summary>Stands for the origin of the jobs that were placed at the start, where it could be several.</summary>
    public int UnknownOrigin => ClassCount;

    /// <summary>The classes, and then the two that stand in for one.</summary>
    public int OriginCount => ClassCount + 2;

    public int[] NodeOf { get; }

    public Groups PairsOfNode { get; }

    public int ClassOf(int pair) => _classes?.Pairs[pair].Class ?? 0;

    /// <summary>The reference node of a pair's chain; <see cref="Topology.NoReference"/> if it is open.</summary>
    public int ReferenceOf(int pair) => _classes?.ChainOf(pair).Reference ?? _plainReference;

    public bool IsClosed(int pair) => ReferenceOf(pair) != Topology.NoReference;

    public bool HasOneOrigin(int pair) => OnlyOrigin(pair) != Several;

    public int OriginAtStart(int pair) => HasOneOrigin(pair) ? OnlyOrigin(pair) : UnknownOrigin;

    /// <summary>An overloaded node's queue is not kept, so what it serves has lost its past.</summary>
    public int OriginAfterOverload(int pair) => HasOneOrigin(pair) ? OnlyOrigin(pair) : UnknownOrigin + 1;

    private static int[] FindOnlyOrigins(ClassTopology classes)
    {
        int[] origins = new int[classes.Chains.Length];
        IEnumerable<int> starting = Enumerable.Range(0, classes.Names.Length).Where(classes.StartsJobs);
        foreach (IGrouping<int, int> chain in starting.GroupBy(jobClass => classes.ChainOfClass[jobClass]))
        {
            origins[chain.Key] = chain.Count() == 1 ? chain.First() : Several;
        }

        return origins;
    }

    private int FindNode(int pair) => _classes?.Pairs[pair].Node ?? pair;

    private int OnlyOrigin(int pair) => _onlyOrigins[_classes?.ChainIndexOf(pair) ?? 0];
}
