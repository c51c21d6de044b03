namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// Orders the nodes of one component for elimination, cheapest first (Markowitz), and stops when going on would fill the
/// graph in. The nodes left over are the core.
/// </summary>
internal sealed class EliminationPlanner
{
    /// <summary>The most updates (edges in x edges out) that one elimination may cost.</summary>
    private const int MostUpdates = 64;

    /// <summary>While the core is too large to solve directly, an elimination that adds edges only slows the iteration.</summary>
    private const int MostUpdatesWhileLarge = 6;
    private const int LargeCore = 4 * DenseCore.PreferredSize;

    private const int LongestScan = 32;

    private readonly Dictionary<(int From, int To), int> _hubEdges = [];
    private readonly List<int> _from = [];
    private readonly List<int> _to = [];
    private readonly List<int>[] _incoming;
    private readonly List<int>[] _outgoing;
    private readonly int[] _inDegree;
    private readonly int[] _outDegree;
    private readonly bool[] _isEliminated;
    private readonly Stack<int>[] _byCost = new Stack<int>[MostUpdates + 1];
    private readonly List<int> _program = [];
    private readonly List<int> _stepStarts = [];

    public EliminationPlanner(int nodeCount)
    {
        _incoming = new List<int>[nodeCount];
        _outgoing = new List<int>[nodeCount];
        _inDegree = new int[nodeCount];
        _outDegree = new int[nodeCount];
        _isEliminated = new bool[nodeCount];
        for (int node = 0; node < nodeCount; node++)
        {
            _incoming[node] = [];
            _outgoing[node] = [];
        }
    }

    /// <summary>Adds an edge between two nodes that have none, and returns its index.</summary>
    public int AddEdge(int from, int to)
    {
        int edge = _from.Count;
        _from.Add(from);
        _to.Add(to);
        _outgoing[from].Add(edge);
        _incoming[to].Add(edge);
        _outDegree[from]++;
        _inDegree[to]++;
        return edge;
    }

    public EliminationPlan Plan(CancellationToken cancellation)
    {
        for (int node = _incoming.Length - 1; node >= 0; node--)
        {
            Enqueue(node);
        }

        while (TakeCheapest() is var node and >= 0)
        {
            cancellation.ThrowIfCancellationRequested();
            Eliminate(node);
        }

        int[] coreNodes = [.. Enumerable.Range(0, _incoming.Length).Where(node => !_isEliminated[node])];
        int[] coreEdges = [.. Enumerable.Range(0, _from.Count).Where(IsLive)];
        int[] from = [.. _from];
        int[] to = [.. _to];
        return new EliminationPlan(
            from,
            to,
            [.. _program],
            [.. _stepStarts],
            coreNodes.Length == 0 ? null : new Core(_incoming.Length, coreNodes, coreEdges, from, to)
        );
    }

    private bool IsLive(int edge) => !_isEliminated[_from[edge]] && !_isEliminated[_to[edge]];

    private bool IsHubPair(int from, int to) =>
        _outgoing[from].Count > LongestScan && _incoming[to].Count > LongestScan;

    /// <summary>Scans the shorter of the two nodes' lists. Between two hubs that would be slow, so the answer is remembered.</summary>
    private int FindOrAddEdge(int from, int to)
    {
        if (_hubEdges.TryGetValue((from, to), out int known))
        {
            return known;
        }

        int found = -1;
        foreach (int edge in _outgoing[from].Count < _incoming[to].Count ? _outgoing[from] : _incoming[to])
        {
            found = _from[edge] == from && _to[edge] == to ? edge : found;
        }

        found = found >= 0 ? found : AddEdge(from, to);
        return IsHubPair(from, to) ? _hubEdges[(from, to)] = found : found;
    }

    private long Cost(int node) => (long)_inDegree[node] * _outDegree[node];

    private void Enqueue(int node)
    {
        if (Cost(node) <= MostUpdates)
        {
            (_byCost[Cost(node)] ??= new Stack<int>()).Push(node);
        }
    }

    private int TakeCheapest()
    {
        int mostUpdates = _incoming.Length - _stepStarts.Count > LargeCore ? MostUpdatesWhileLarge : MostUpdates;
        for (int cost = 0; cost <= mostUpdates; cost++)
        {
            while (_byCost[cost] is { Count: > 0 } bucket)
            {
                // A node is queued again whenever its cost changes, so stale entries are simply dropped.
                int node = bucket.Pop();
                if (!_isEliminated[node] && Cost(node) == cost)
                {
                    return node;
                }
            }
        }

        return -1;
    }

    private void Eliminate(int node)
    {
        List<int> incoming = _incoming[node];
        List<int> outgoing = _outgoing[node];
        incoming.RemoveAll(edge => !IsLive(edge));
        outgoing.RemoveAll(edge => !IsLive(edge));
        _isEliminated[node] = true;

        _stepStarts.Add(_program.Count);
        _program.Add(node);
        _program.Add(incoming.Count);
        _program.Add(outgoing.Count);
        _program.AddRange(incoming);
        _program.AddRange(outgoing);
        foreach (int inward in incoming)
        {
            foreach (int onward in outgoing)
            {
                _program.Add(
                    _from[inward] == _to[onward] ? EliminationPlan.SelfLoop : FindOrAddEdge(_from[inward], _to[onward])
                );
            }
        }

        foreach (int edge in incoming)
        {
            _outDegree[_from[edge]]--;
            Enqueue(_from[edge]);
        }

        foreach (int edge in outgoing)
        {
            _inDegree[_to[edge]]--;
            Enqueue(_to[edge]);
        }
    }
}
