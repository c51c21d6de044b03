namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// The balance equations of the nodes that the inflow reaches, in the order it reaches them, stored by the flows into
/// each node. That order lets one Gauss-Seidel sweep carry flow to every node.
/// </summary>
internal sealed class FlowMatrix
{
    /// <summary>A scaling beyond this means that next to nothing has reached an exit yet.</summary>
    private const double LargestScaling = 1e100;

    private readonly int[] _starts;
    private readonly int[] _laterStarts;
    private readonly int[] _sources;
    private readonly double[] _probabilities;
    private readonly double[] _exits;
    private readonly double[] _outflows;

    public FlowMatrix(TangleEquations equations, double[] inflows)
    {
        Nodes = ListReached(equations, inflows);
        int[] positions = new int[equations.Size];
        for (int position = 0; position < Size; position++)
        {
            positions[Nodes[position]] = position;
        }

        int[] inDegrees = CountFlowsIn(equations, Nodes);
        _starts = new int[Size + 1];
        for (int position = 0; position < Size; position++)
        {
            _starts[position + 1] = _starts[position] + inDegrees[Nodes[position]];
        }

        _exits = Array.ConvertAll(Nodes, node => equations.Exits[node]);
        _outflows = [.. _exits];
        _sources = new int[_starts[Size]];
        _probabilities = new double[_starts[Size]];
        _laterStarts = new int[Size];
        int[] nextSlots = [.. _starts];
        for (int position = 0; position < Size; position++)
        {
            int node = Nodes[position];
            _laterStarts[position] = nextSlots[position];
            for (int entry = equations.RowStarts[node]; entry < equations.RowStarts[node + 1]; entry++)
            {
                double probability = equations.Probabilities[entry];
                if (probability > 0)
                {
                    int target = positions[equations.Targets[entry]];
                    _sources[nextSlots[target]] = position;
                    _probabilities[nextSlots[target]] = probability;
                    nextSlots[target]++;
                    _outflows[position] += probability;
                }
            }
        }
    }

    /// <summary>The node of the tangle that each equation stands for.</summary>
    public int[] Nodes { get; }

    public int Size => Nodes.Length;

    public int EntryCount => _sources.Length;

    /// <summary>
    /// Gauss-Seidel sweeps, then a scaling so that as much leaves as enters, which sweeps alone take ages to reach.
    /// </summary>
    public void Relax(double[] inflows, double[] rates, int sweeps)
    {
        double leaving = 0;
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            leaving = 0;
            for (int node = 0; node < rates.Length; node++)
            {
                rates[node] = (inflows[node] + Inflow(rates, _starts[node], _starts[node + 1])) / _outflows[node];
                leaving += rates[node] * _exits[node];
            }
        }

        double balance = inflows.Sum() / leaving;
        if (balance < LargestScaling)
        {
            for (int node = 0; node < rates.Length; node++)
            {
                rates[node] *= balance;
            }
        }
    }

    /// <summary>
    /// Solves for a change in rates by one forward sweep, and gives the imbalance that this change would remove. The
    /// two halves of each row are each read once.
    /// </summary>
    public void Precondition(double[] imbalance, double[] change, double[] removed)
    {
        for (int node = 0; node < change.Length; node++)
        {
            change[node] = (imbalance[node] + Inflow(change, _starts[node], _laterStarts[node])) / _outflows[node];
        }

        for (int node = 0; node < change.Length; node++)
        {
            removed[node] = imbalance[node] - Inflow(change, _laterStarts[node], _starts[node + 1]);
        }
    }

    /// <summary>
    /// Inflow less outflow at each node. Each flow is rounded once and booked on both sides, so none is lost.
    /// </summary>
    public double[] Residual(double[] inflows, double[] rates)
    {
        double[] sums = [.. inflows];
        double[] errors = new double[Size];
        for (int node = 0; node < Size; node++)
        {
            Book(node, -rates[node] * _exits[node]);
            for (int entry = _starts[node]; entry < _starts[node + 1]; entry++)
            {
                double flow = rates[_sources[entry]] * _probabilities[entry];
                Book(node, flow);
                Book(_sources[entry], -flow);
            }
        }

        for (int node = 0; node < Size; node++)
        {
            sums[node] += errors[node];
        }

        return sums;

        // Knuth's two-sum, which keeps what the addition rounds away.
        void Book(int node, double flow)
        {
            double sum = sums[node] + flow;
            double booked = sum - sums[node];
            errors[node] += sums[node] - (sum - booked) + (flow - booked);
            sums[node] = sum;
        }
    }

    /// <summary>The nodes that the inflow reaches, breadth first.</summary>
    private static int[] ListReached(TangleEquations equations, double[] inflows)
    {
        bool[] isReached = new bool[equations.Size];
        List<int> reached = [];
        for (int node = 0; node < equations.Size; node++)
        {
            Reach(node, inflows[node]);
        }

        for (int position = 0; position < reached.Count; position++)
        {
            int node = reached[position];
            for (int entry = equations.RowStarts[node]; entry < equations.RowStarts[node + 1]; entry++)
            {
                Reach(equations.Targets[entry], equations.Probabilities[entry]);
            }
        }

        return [.. reached];

        void Reach(int node, double flow)
        {
            if (flow > 0 && !isReached[node])
            {
                isReached[node] = true;
                reached.Add(node);
            }
        }
    }

    private static int[] CountFlowsIn(TangleEquations equations, int[] reached)
    {
        int[] counts = new int[equations.Size];
        foreach (int node in reached)
        {
            for (int entry = equations.RowStarts[node]; entry < equations.RowStarts[node + 1]; entry++)
            {
                if (equations.Probabilities[entry] > 0)
                {
                    counts[equations.Targets[entry]]++;
                }
            }
        }

        return counts;
    }

    private double Inflow(double[] rates, int start, int end)
    {
        double sum = 0;
        for (int entry = start; entry < end; entry++)
        {
            sum += rates[_sources[entry]] * _probabilities[entry];
        }

        return sum;
    }
}
