namespace JacksonDsl.Numerics.Traffic;

/// <summary>The strongly connected components of a network, upstream ones first.</summary>
internal sealed class Components
{
    /// <param name="graph">The network.</param>
    /// <param name="probabilities">When given, routes with probability 0 do not count.</param>
    public Components(RouteGraph graph, double[]? probabilities = null)
    {
        var search = new Search(graph, probabilities);

        // Roots go from last to first so that unrelated components come out in declaration order.
        for (int root = graph.NodeCount - 1; root >= 0; root--)
        {
            search.Explore(root);
        }

        Of = Array.ConvertAll(search.Numbers, number => search.Found - number);
        Members = new Groups(search.Found, Of);
    }

    /// <summary>Each node's component.</summary>
    public int[] Of { get; }

    /// <summary>Each component's nodes, in declaration order.</summary>
    public Groups Members { get; }

    /// <summary>
    /// Tarjan's algorithm with a stack of its own, since a line of nodes can be longer than the call stack.
    /// </summary>
    private sealed class Search(RouteGraph graph, double[]? probabilities)
    {
        private const int NotYet = 0;

        private readonly int[] _discovery = new int[graph.NodeCount];
        private readonly int[] _low = new int[graph.NodeCount];
        private readonly int[] _routesFollowed = new int[graph.NodeCount];
        private readonly Stack<int> _path = new();
        private readonly Stack<int> _unassigned = new();
        private int _clock;

        /// <summary>Each node's component, counted from 1 as they are found, which is downstream first.</summary>
        public int[] Numbers { get; } = new int[graph.NodeCount];

        public int Found { get; private set; }

        public void Explore(int root)
        {
            if (_discovery[root] == NotYet)
            {
                Enter(root);
            }

            while (_path.Count > 0)
            {
                int node = _path.Peek();
                ReadOnlySpan<int> row = graph.Rows[node];
                if (_routesFollowed[node] < row.Length)
                {
                    Follow(node, row[_routesFollowed[node]]);
                    _routesFollowed[node]++;
                }
                else
                {
                    Leave(node);
                }
            }
        }

        private void Enter(int node)
        {
            _clock++;
            _discovery[node] = _clock;
            _low[node] = _clock;
            _path.Push(node);
            _unassigned.Push(node);
        }

        private void Follow(int node, int route)
        {
            int target = graph.Routes[route].To;
            if (target == Route.Exit || probabilities?[route] == 0)
            {
                return;
            }

            if (_discovery[target] == NotYet)
            {
                Enter(target);
            }
            else if (Numbers[target] == NotYet)
            {
                _low[node] = Math.Min(_low[node], _discovery[target]);
            }
        }

        private void Leave(int node)
        {
            _path.Pop();
            if (_low[node] < _discovery[node])
            {
                int parent = _path.Peek();
                _low[parent] = Math.Min(_low[parent], _low[node]);
                return;
            }

            Found++;
            while (Numbers[node] == NotYet)
            {
                Numbers[_unassigned.Pop()] = Found;
            }
        }
    }
}
