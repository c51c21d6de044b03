using System.Collections.ObjectModel;
using JacksonDsl.Formatting;
using JacksonDsl.Traffic;

namespace JacksonDsl.Structure;

/// <summary>
/// Everything about a network that no parameter can change. What is derived from it is worked out once, and shared by all
/// the points of a sweep or a search.
/// </summary>
internal sealed class Topology
{
    private Components? _components;
    private TrafficPlan? _trafficPlan;
    private Topology? _oneCycle;
    private Dictionary<string, int>? _indexes;

    public Topology(string name, TimeUnit unit, string[] nodeNames, int[] sourceNodes, Route[] routes)
    {
        Name = name;
        Unit = unit;
        NodeNames = new ReadOnlyCollection<string>(nodeNames);
        SourceNodes = sourceNodes;
        Routes = routes;
        Rows = new Groups(nodeNames.Length, Array.ConvertAll(routes, route => route.From));
    }

    public string Name { get; }

    public TimeUnit Unit { get; }

    public IReadOnlyList<string> NodeNames { get; }

    /// <summary>The node at which a closed network's cycles are counted; -1 in an open network.</summary>
    public int Reference { get; init; } = -1;

    public bool IsClosed => Reference >= 0;

    public int NodeCount => Rows.Count;

    /// <summary>The node that each source feeds.</summary>
    public int[] SourceNodes { get; }

    /// <summary>All routes in declaration order.</summary>
    public Route[] Routes { get; }

    /// <summary>The routes out of each node.</summary>
    public Groups Rows { get; }

    public Components Components => _components ??= new Components(this);

    /// <summary>A closed network cut open: a job enters at the reference node, and exits instead of coming back to it.</summary>
    public Topology OneCycle =>
        _oneCycle ??= new(
            Name,
            Unit,
            [.. NodeNames],
            [Reference],
            Array.ConvertAll(Routes, route => route.To == Reference ? route with { To = Route.Exit } : route)
        );

    /// <summary>The components without the routes whose probability is 0.</summary>
    public Components ComponentsUnder(Routing routing) =>
        Array.IndexOf(routing.Probabilities, 0.0) < 0 ? Components : new Components(this, routing.Probabilities);

    public TrafficPlan GetTrafficPlan(CancellationToken cancellation) =>
        _trafficPlan ??= new TrafficPlan(this, cancellation);

    public string Quote(int node) => Prose.Quote(NodeNames[node]);

    public string TargetName(int route) => Routes[route].To == Route.Exit ? "exit" : NodeNames[Routes[route].To];

    public bool TryFindNode(string name, out int node) =>
        (
            _indexes ??= Enumerable
                .Range(0, NodeCount)
                .ToDictionary(index => NodeNames[index], StringComparer.OrdinalIgnoreCase)
        ).TryGetValue(name, out node);

    /// <summary>Which nodes the declared routes lead to from the given ones.</summary>
    public bool[] Reach(IEnumerable<int> starts)
    {
        bool[] reached = new bool[NodeCount];
        var pending = new Stack<int>(starts);
        while (pending.Count > 0)
        {
            int node = pending.Pop();
            if (node == Route.Exit || reached[node])
            {
                continue;
            }

            reached[node] = true;
            foreach (int route in Rows[node])
            {
                pending.Push(Routes[route].To);
            }
        }

        return reached;
    }
}
