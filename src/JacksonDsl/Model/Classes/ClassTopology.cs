using JacksonDsl.Formatting;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Classes;

/// <summary>
/// The classes of a network, and the (node, class) pairs that jobs can reach. A network that uses anything beyond
/// Jackson's and Gordon and Newell's has this. If it names no classes, it has one whose name is empty.
/// </summary>
internal sealed class ClassTopology
{
    public const int NoPair = -1;

    private readonly Dictionary<Pair, int> _indexes = [];
    private RouteGraph? _cutOpen;

    /// <param name="names">The classes.</param>
    /// <param name="nodeCount">The number of nodes.</param>
    /// <param name="pairs">The pairs, by class and then by node.</param>
    /// <param name="graph">The sources and routes, with a vertex for each pair.</param>
    /// <param name="chains">The chains.</param>
    /// <param name="chainOfClass">Each class's chain.</param>
    public ClassTopology(
        string[] names,
        int nodeCount,
        Pair[] pairs,
        Topology graph,
        Chain[] chains,
        int[] chainOfClass
    )
    {
        Names = names;
        Pairs = pairs;
        Graph = graph;
        Chains = chains;
        ChainOfClass = chainOfClass;
        PairsOfNode = new Groups(nodeCount, Array.ConvertAll(pairs, pair => pair.Node));
        PairsOfClass = new Groups(names.Length, Array.ConvertAll(pairs, pair => pair.Class));
        PairsOfChain = new Groups(chains.Length, Array.ConvertAll(pairs, pair => chainOfClass[pair.Class]));
        SourcesOfClass = new Groups(names.Length, Array.ConvertAll(graph.SourceNodes, pair => pairs[pair].Class));
        for (int index = 0; index < pairs.Length; index++)
        {
            _indexes.Add(pairs[index], index);
        }
    }

    public string[] Names { get; }

    /// <summary>Whether the user declared the classes. Only then do results show them.</summary>
    public bool AreNamed => Names[0].Length > 0;

    public Pair[] Pairs { get; }

    /// <summary>
    /// The network over the pairs, which have names such as <c>Cpu[Buy]</c>. A class that is given by visits has no
    /// routes there, and its arrivals are a source at its first pair.
    /// </summary>
    public Topology Graph { get; }

    public required SpecialLinks Links { get; init; }

    public Chain[] Chains { get; }

    public int[] ChainOfClass { get; }

    public Groups PairsOfNode { get; }

    public Groups PairsOfClass { get; }

    public Groups PairsOfChain { get; }

    public Groups SourcesOfClass { get; }

    /// <summary>The graph in which a closed chain's jobs exit on coming back to its <see cref="HomeOf"/>.</summary>
    public RouteGraph CutOpen => _cutOpen ??= Cut();

    public static string NameOf(string node, string jobClass) => jobClass.Length > 0 ? $"{node}[{jobClass}]" : node;

    public int FindPair(int node, int jobClass) =>
        _indexes.TryGetValue(new Pair(node, jobClass), out int pair) ? pair : NoPair;

    public int ChainIndexOf(int pair) => ChainOfClass[Pairs[pair].Class];

    public Chain ChainOf(int pair) => Chains[ChainIndexOf(pair)];

    /// <summary>Whether jobs enter as this class, or it has the population. Only then has it a response time.</summary>
    public bool StartsJobs(int jobClass) =>
        !SourcesOfClass[jobClass].IsEmpty || Chains[ChainOfClass[jobClass]].Owner == jobClass;

    /// <summary>A closed chain's first pair at its reference node; <see cref="NoPair"/> if there is none.</summary>
    public int HomeOf(int chain)
    {
        if (Chains[chain].Reference == Topology.NoReference)
        {
            return NoPair;
        }

        foreach (int pair in PairsOfNode[Chains[chain].Reference])
        {
            if (ChainIndexOf(pair) == chain)
            {
                return pair;
            }
        }

        return NoPair;
    }

    /// <summary>A class as a message names it, which for an unnamed one is the network.</summary>
    public string Quote(int jobClass) => Prose.Quote(AreNamed ? Names[jobClass] : Graph.Name);

    private RouteGraph Cut()
    {
        HashSet<int> homes = [.. Enumerable.Range(0, Chains.Length).Select(HomeOf)];
        homes.Remove(NoPair);
        if (homes.Count == 0)
        {
            return Graph;
        }

        Route[] cut = Array.ConvertAll(Graph.Routes, route =>
            homes.Contains(route.To) ? route with { To = Route.Exit } : route
        );
        return new RouteGraph(Pairs.Length, cut);
    }
}
