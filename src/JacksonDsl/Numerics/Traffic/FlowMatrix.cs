namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// The balance equations of the nodes that the inflow reaches, in the order it reaches them, stored by the flows into each
/// node. That order lets one Gauss-Seidel sweep carry flow to every node.
/// </summary>
internal sealed class FlowMatrix
{
    private readonly int[] _starts;
    private readonly int[] _laterStarts;
    private readonly int[] _sources;
    private readonly double[] _probabilities;
    private readonly double[] _exits;
    private readonly double[] _outflows;

    public FlowMatrix(CoreSystem system, double[] inflows)
    {
        int[] positions = [.. Enumerable.Repeat(-1, system.Size)];
        List<int> nodes = [];
        int[] inDegrees = new int[system.Size];
        for (int node = 0; node < system.Size; node++)
        {
            Reach(node, inflows[node]);
        }

        for (int position = 0; position < nodes.Count; position++)
        {
            for (int entry = system.RowStarts[nodes[position]]; entry < system.RowStarts[nodes[position] + 1]; entry++)
            {
                Reach(system.Targets[entry], system.Probabilities[entry]);
                inDegrees[system.Targets[entry]] += system.Probabilities[entry] > 0 ? 1 : 0;
            }
        }

        Nodes = [.. nodes];
        _exits = Array.ConvertAll(Nodes, node => system.Exits[node]);
        _outflows = [.. _exits];
        _starts = new int[Size + 1];
        for (int position = 0; position < Size; position++)
        {
            _starts[position + 1] = _starts[position] + inDegrees[Nodes[position]];
        }

        _sources = new int[_starts[Size]];
        _probabilities = new double[_starts[Size]];
        _laterStarts = new int[Size];
        int[] next = [.. _starts];
        for (int position = 0; position < Size; position++)
        {
            _laterStarts[position] = next[position];
            for (int entry = system.RowStarts[Nodes[position]]; entry < system.RowStarts[Nodes[position] + 1]; entry++)
            {
                if (system.Probabilities[entry] > 0)
                {
                    int slot = next[positions[system.Targets[entry]]]++;
                    _sources[slot] = position;
                    _outflows[position] += _probabilities[slot] = system.Probabilities[entry];
                }
            }
        }

        void Reach(int node, double flow)
        {
            if (flow > 0 && positions[node] < 0)
            {
                positions[node] = nodes.Count;
                nodes.Add(node);
            }
        }
    }

    /// <summary>The node of the core that each equation stands for.</summary>
    public int[] Nodes { get; }

    public int Size => Nodes.Length;

    public int EntryCount => _sources.Length;

    /// <summary>Gauss-Seidel sweeps, then a scaling so that as much leaves as enters, which sweeps alone take ages to reach.</summary>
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
        for (int node = 0; node < rates.Length && balance < 1e100; node++)
        {
            rates[node] *= balance;
        }
    }

    /// <summary>
    /// Solves for a change in rates by one forward sweep, and gives the imbalance that this change would remove. The two
    /// halves of each row are each read once.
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

    /// <summary>Inflow less outflow at each node. Each flow is rounded once and booked on both sides, so none is lost.</summary>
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

        void Book(int node, double flow)
        {
            double sum = sums[node] + flow;
            double booked = sum - sums[node];
            errors[node] += sums[node] - (sum - booked) + (flow - booked);
            sums[node] = sum;
        }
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
