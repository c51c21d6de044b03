namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// Orders the nodes of one component for elimination, cheapest first (Markowitz), and stops when going on would fill
/// the graph in. The nodes left over are the tangle.
/// </summary>
internal sealed class EliminationPlanner
{
    public const int UsualMostUpdates = 64;

    /// <summary>
    /// While the tangle is too large to solve directly, an elimination that adds edges only slows the iteration.
    /// </summary>
    private const int MostUpdatesWhileLarge = 6;
    private const int LargeTangle = 4 * DenseTangleSolver.PreferredSize;

    private const int LongestScan = 32;
    private const int NoEdge = -1;

    private readonly Dictionary<(int From, int To), int> _hubEdges = [];
    private readonly List<int> _from = [];
    private readonly List<int> _to = [];
    private readonly List<int>[] _incoming;
    private readonly List<int>[] _outgoing;
    private readonly int[] _inDegree;
    private readonly int[] _outDegree;
    private readonly bool[] _isEliminated;
    private readonly int _mostUpdates;
    private readonly Stack<int>[] _byCost;
    private readonly List<int> _program = [];
    private readonly List<int> _stepStarts = [];

    /// <param name="nodeCount">The number of nodes.</param>
    /// <param name="mostUpdates">The most updates (edges in x edges out) that one elimination may cost.</param>
    public EliminationPlanner(int nodeCount, int mostUpdates = UsualMostUpdates)
    {
        _mostUpdates = mostUpdates;
        _byCost = new Stack<int>[mostUpdates + 1];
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

    /// <summary>Adds an edge, which may run beside another, and returns its index.</summary>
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

        while (TryTakeCheapest(out int node))
        {
            cancellation.ThrowIfCancellationRequested();
            Eliminate(node);
        }

        int[] from = [.. _from];
        int[] to = [.. _to];
        return new EliminationPlan(from, to, [.. _program], [.. _stepStarts], FindTangle(from, to));
    }

    private Tangle? FindTangle(int[] from, int[] to)
    {
        int[] nodes = [.. Enumerable.Range(0, _incoming.Length).Where(node => !_isEliminated[node])];
        if (nodes.Length == 0)
        {
            return null;
        }

        int[] edges = [.. Enumerable.Range(0, from.Length).Where(IsLive)];
        return new Tangle(_incoming.Length, nodes, edges, from, to);
    }

    private bool IsLive(int edge) => !_isEliminated[_from[edge]] && !_isEliminated[_to[edge]];

    private bool IsHubPair(int from, int to) =>
        _outgoing[from].Count > LongestScan && _incoming[to].Count > LongestScan;

    /// <summary>Between two hubs a scan is slow, so the answer is remembered.</summary>
    private int FindOrAddEdge(int from, int to)
    {
        if (_hubEdges.TryGetValue((from, to), out int known))
        {
            return known;
        }

        int edge = ScanForEdge(from, to);
        if (edge == NoEdge)
        {
            edge = AddEdge(from, to);
        }

        if (IsHubPair(from, to))
        {
            _hubEdges[(from, to)] = edge;
        }

        return edge;
    }

    private int ScanForEdge(int from, int to)
    {
        List<int> shorter = _outgoing[from].Count < _incoming[to].Count ? _outgoing[from] : _incoming[to];
        for (int index = shorter.Count - 1; index >= 0; index--)
        {
            int edge = shorter[index];
            if (_from[edge] == from && _to[edge] == to)
            {
                return edge;
            }
        }

        return NoEdge;
    }

    private long Cost(int node) => (long)_inDegree[node] * _outDegree[node];

    private void Enqueue(int node)
    {
        long cost = Cost(node);
        if (cost <= _mostUpdates)
        {
            _byCost[cost] ??= new Stack<int>();
            _byCost[cost].Push(node);
        }
    }

    private bool TryTakeCheapest(out int node)
    {
        int nodesLeft = _incoming.Length - _stepStarts.Count;
        int mostUpdates = nodesLeft > LargeTangle ? MostUpdatesWhileLarge : _mostUpdates;
        for (int cost = 0; cost <= mostUpdates; cost++)
        {
            while (_byCost[cost] is { Count: > 0 } bucket)
            {
                // A node is queued again whenever its cost changes, so stale entries are simply dropped.
                node = bucket.Pop();
                if (!_isEliminated[node] && Cost(node) == cost)
                {
                    return true;
                }
            }
        }

        node = default;
        return false;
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
                int from = _from[inward];
                int to = _to[onward];
                int bypass = from == to ? EliminationPlan.SelfLoop : FindOrAddEdge(from, to);
                _program.Add(bypass);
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
