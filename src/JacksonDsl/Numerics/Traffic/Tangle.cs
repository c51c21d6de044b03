using JacksonDsl.Formatting;

namespace JacksonDsl.Numerics.Traffic;

/// <summary>The part of a component that sparse elimination would fill in, as compressed rows.</summary>
internal sealed class Tangle
{
    private readonly int[] _nodes;
    private readonly int[] _edges;
    private readonly int[] _rowStarts;
    private readonly int[] _targets;

    public Tangle(int componentSize, int[] nodes, int[] edges, int[] from, int[] to)
    {
        int[] positions = new int[componentSize];
        for (int position = 0; position < nodes.Length; position++)
        {
            positions[nodes[position]] = position;
        }

        var rows = new Groups(nodes.Length, Array.ConvertAll(edges, edge => positions[from[edge]]));
        _nodes = nodes;
        _edges = new int[edges.Length];
        _targets = new int[edges.Length];
        _rowStarts = new int[nodes.Length + 1];
        int entry = 0;
        for (int row = 0; row < nodes.Length; row++)
        {
            foreach (int index in rows[row])
            {
                int edge = edges[index];
                _edges[entry] = edge;
                _targets[entry] = positions[to[edge]];
                entry++;
            }

            _rowStarts[row + 1] = entry;
        }
    }

    public void Solve(double[] probabilities, double[] exits, double[] flows, CancellationToken cancellation)
    {
        var equations = new TangleEquations(
            _rowStarts,
            _targets,
            Array.ConvertAll(_edges, edge => probabilities[edge]),
            Array.ConvertAll(_nodes, node => exits[node])
        );
        double[] inflows = Array.ConvertAll(_nodes, node => flows[node]);
        double[] rates = FindRates(equations, inflows, cancellation);
        for (int position = 0; position < rates.Length; position++)
        {
            flows[_nodes[position]] = rates[position];
        }
    }

    private static double[] FindRates(TangleEquations equations, double[] inflows, CancellationToken cancellation)
    {
        if (equations.Size > DenseTangleSolver.PreferredSize)
        {
            double[]? rates = IterativeTangleSolver.TrySolve(equations, inflows, cancellation);
            if (rates is not null)
            {
                return rates;
            }
        }

        if (equations.Size <= DenseTangleSolver.LargestSize)
        {
            return DenseTangleSolver.Solve(equations, inflows, cancellation);
        }

        throw new SolverLimitException(
            "The traffic equations could not be solved to 1e-9: "
                + $"iteration on a tangle of {Numbers.Count(equations.Size)} nodes did not converge, "
                + $"and a direct solution is limited to {Numbers.Count(DenseTangleSolver.LargestSize)}. "
                + "This happens when jobs make a great many visits before they leave."
        );
    }
}
