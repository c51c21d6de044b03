using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// The part of a graph that lies within one loop, numbered so that most links lead to a later position.
/// </summary>
internal sealed class LoopGraph
{
    private readonly Dictionary<int, int> _positions = [];

    /// <param name="graph">The whole graph.</param>
    /// <param name="starts">The nodes from which all the part is reached.</param>
    /// <param name="isInside">Whether a node belongs to the part.</param>
    public LoopGraph(RouteGraph graph, IEnumerable<int> starts, Func<int, bool> isInside)
    {
        List<int> nodes = [];
        List<int> routes = [];
        List<int> targets = [];
        List<int> firstLinks = [0];
        foreach (int start in starts)
        {
            int firstNew = nodes.Count;
            Place(start);
            for (int position = firstNew; position < nodes.Count; position++)
            {
                AddLinks(nodes[position]);
            }
        }

        Nodes = [.. nodes];
        Routes = [.. routes];
        Targets = [.. targets];
        FirstLinks = [.. firstLinks];

        void AddLinks(int node)
        {
            foreach (int route in graph.Rows[node])
            {
                int target = graph.Routes[route].To;
                if (target != Route.Exit && isInside(target))
                {
                    routes.Add(route);
                    targets.Add(Place(target));
                }
            }

            firstLinks.Add(routes.Count);
        }

        int Place(int node)
        {
            if (!_positions.TryGetValue(node, out int position))
            {
                position = nodes.Count;
                _positions.Add(node, position);
                nodes.Add(node);
            }

            return position;
        }
    }

    /// <summary>The node at each position.</summary>
    public int[] Nodes { get; }

    /// <summary>The route of each link.</summary>
    public int[] Routes { get; }

    /// <summary>The position that each link leads to.</summary>
    public int[] Targets { get; }

    /// <summary>Where each position's links start, and where the last one's end.</summary>
    public int[] FirstLinks { get; }

    public static LoopGraph OfComponent(RouteGraph graph, int component) =>
        new(graph, [graph.Components.Members[component][0]], node => graph.Components.Of[node] == component);

    public int PositionOf(int node) => _positions[node];
}
