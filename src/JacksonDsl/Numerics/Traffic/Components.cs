namespace JacksonDsl.Numerics.Traffic;

/// <summary>The strongly connected components of a network, upstream ones first.</summary>
internal sealed class Components
{
    /// <summary>Tarjan's algorithm with a stack of its own, since a line of nodes can be longer than the call stack.</summary>
    /// <param name="graph">The network.</param>
    /// <param name="probabilities">When given, routes with probability 0 do not count.</param>
    public Components(RouteGraph graph, double[]? probabilities = null)
    {
        int nodeCount = graph.NodeCount;
        int[] component = new int[nodeCount];
        int[] discovery = new int[nodeCount];
        int[] low = new int[nodeCount];
        int[] nextRoute = new int[nodeCount];
        var path = new Stack<int>();
        var unassigned = new Stack<int>();
        int clock = 0;
        int found = 0;

        // Roots go from last to first so that unrelated components come out in declaration order.
        for (int root = nodeCount - 1; root >= 0; root--)
        {
            if (discovery[root] == 0)
            {
                Enter(root);
            }

            while (path.Count > 0)
            {
                int node = path.Peek();
                ReadOnlySpan<int> row = graph.Rows[node];
                if (nextRoute[node] < row.Length)
                {
                    Follow(node, row[nextRoute[node]++]);
                }
                else
                {
                    Leave(node);
                }
            }
        }

        Of = Array.ConvertAll(component, number => found - number);
        Members = new Groups(found, Of);

        void Enter(int node)
        {
            discovery[node] = low[node] = ++clock;
            path.Push(node);
            unassigned.Push(node);
        }

        void Follow(int node, int route)
        {
            int target = graph.Routes[route].To;
            if (target == Route.Exit || probabilities?[route] == 0)
            {
                return;
            }

            if (discovery[target] == 0)
            {
                Enter(target);
            }
            else if (component[target] == 0)
            {
                low[node] = Math.Min(low[node], discovery[target]);
            }
        }

        void Leave(int node)
        {
            path.Pop();
            if (low[node] < discovery[node])
            {
                low[path.Peek()] = Math.Min(low[path.Peek()], low[node]);
                return;
            }

            found++;
            while (component[node] == 0)
            {
                component[unassigned.Pop()] = found;
            }
        }
    }

    /// <summary>Each node's component.</summary>
    public int[] Of { get; }

    /// <summary>Each component's nodes, in declaration order.</summary>
    public Groups Members { get; }
}
