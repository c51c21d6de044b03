using System.Collections.ObjectModel;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model;

/// <summary>Everything about a network that no parameter can change.</summary>
internal sealed class Topology(string name, TimeUnit unit, string[] nodeNames, int[] sourceNodes, Route[] routes)
    : RouteGraph(nodeNames.Length, routes)
{
    public const int NoReference = -1;

    private Topology? _oneCycle;
    private Dictionary<string, int>? _indexes;

    public string Name { get; } = name;

    public TimeUnit Unit { get; } = unit;

    public IReadOnlyList<string> NodeNames { get; } = new ReadOnlyCollection<string>(nodeNames);

    /// <summary>The node that each source feeds.</summary>
    public int[] SourceNodes { get; } = sourceNodes;

    /// <summary>The node at which a plain closed network's cycles are counted.</summary>
    public int Reference { get; init; } = NoReference;

    /// <summary>
    /// Null for a plain network. With classes, the sources and routes are not here but in <see cref="Graph"/>.
    /// </summary>
    public ClassTopology? Classes { get; init; }

    /// <summary>What jobs move over: the nodes, or with classes the pairs of a node and a class.</summary>
    public Topology Graph => Classes?.Graph ?? this;

    /// <summary>Whether it has a population and no source.</summary>
    public bool IsClosed
    {
        get
        {
            if (Classes is null)
            {
                return Reference != NoReference;
            }

            return Graph.SourceNodes.Length == 0 && Array.Exists(Classes.Chains, chain => chain.IsClosed);
        }
    }

    /// <summary>A closed network cut open: a job enters at the reference node, and exits on coming back.</summary>
    public Topology OneCycle => _oneCycle ??= CutOpen();

    public string Quote(int node) => Prose.Quote(NodeNames[node]);

    public string TargetName(int route) =>
        Routes[route] switch
        {
            { IsSignal: true } => "cancel",
            { To: Route.Exit } => "exit",
            var onward => NodeNames[onward.To],
        };

    public bool TryFindNode(string nodeName, out int node)
    {
        _indexes ??= Enumerable
            .Range(0, NodeCount)
            .ToDictionary(index => NodeNames[index], StringComparer.OrdinalIgnoreCase);
        return _indexes.TryGetValue(nodeName, out node);
    }

    private Topology CutOpen()
    {
        Route[] cut = Array.ConvertAll(Routes, route => route.To == Reference ? route with { To = Route.Exit } : route);
        return new Topology(Name, Unit, [.. NodeNames], [Reference], cut);
    }
}
