namespace JacksonDsl.Compiler.Lowering;

/// <summary>The node at the other end of a route, and the route's probability.</summary>
internal readonly record struct Link(int Node, Linear Share);

/// <summary>The routes between the nodes that are not eliminated yet.</summary>
internal sealed class EliminationGraph(Linear[] exits)
{
    /// <summary>What a pivot with a parameter in it costs, counted in products.</summary>
    private const int CostOfDivision = 8;

    private readonly SortedDictionary<int, Linear>[] _rows = Array.ConvertAll(exits, _ => new SortedDictionary<
        int,
        Linear
    >());
    private readonly SortedSet<int>[] _feeders = Array.ConvertAll(exits, _ => new SortedSet<int>());

    /// <summary>The chance that a job leaves the graph from each node.</summary>
    public Linear[] Exits { get; } = [.. exits];

    /// <summary>The chance that a job comes straight back to each node.</summary>
    public Linear[] Returns { get; } = Linear.Zeros(exits.Length);

    /// <summary>How many routes were added, which measures the work so far.</summary>
    public int Updates { get; private set; }

    public List<Link> TargetsOf(int node) => [.. _rows[node].Select(route => new Link(route.Key, route.Value))];

    public List<Link> FeedersOf(int node) =>
        [.. _feeders[node].Select(feeder => new Link(feeder, _rows[feeder][node]))];

    /// <summary>Adds to the probability of going from one node to another.</summary>
    public void Add(int from, int to, Linear probability)
    {
        Updates++;
        if (from == to)
        {
            Returns[from] += probability;
        }
        else if (_rows[from].TryGetValue(to, out Linear before))
        {
            _rows[from][to] = before + probability;
        }
        else if (!probability.IsZero)
        {
            _rows[from].Add(to, probability);
            _feeders[to].Add(from);
        }
    }

    /// <summary>Cuts a node off from the nodes that remain.</summary>
    public void Remove(int node)
    {
        foreach (int target in _rows[node].Keys)
        {
            _feeders[target].Remove(node);
        }

        foreach (int feeder in _feeders[node])
        {
            _rows[feeder].Remove(node);
        }
    }

    /// <summary>The node of lowest rank, then of fewest updates, and then the last declared.</summary>
    public int CheapestToEliminate(List<int> nodes, EliminationOrder order) =>
        nodes.OrderBy(node => Rank(node, order)).ThenBy(UpdatesToEliminate).ThenByDescending(node => node).First();

    private int UpdatesToEliminate(int node) => _feeders[node].Count * _rows[node].Count;

    private int Rank(int node, EliminationOrder order) =>
        order switch
        {
            EliminationOrder.FewestUpdates => 0,
            EliminationOrder.ConstantsFirst => Math.Min(1, VariableWaysOut(node)),
            EliminationOrder.FewestSteps => StepsToEliminate(node),
            _ => throw new ArgumentOutOfRangeException(nameof(order)),
        };

    private int StepsToEliminate(int node)
    {
        int variableWaysOut = VariableWaysOut(node);
        if (variableWaysOut > 0 && !Returns[node].IsZero)
        {
            // The pivot has a parameter in it, and so has the product of each way in with each way out.
            int waysOut = _rows[node].Count + 1;
            return CostOfDivision + _feeders[node].Count * waysOut;
        }

        int variableWaysIn = _feeders[node].Count(feeder => !_rows[feeder][node].IsConstant);
        return variableWaysIn * variableWaysOut;
    }

    private int VariableWaysOut(int node) =>
        _rows[node].Values.Append(Exits[node]).Count(probability => !probability.IsConstant);
}
