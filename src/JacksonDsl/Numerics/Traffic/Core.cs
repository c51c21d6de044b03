using JacksonDsl.Formatting;

namespace JacksonDsl.Numerics.Traffic;

/// <summary>The part of a component that sparse elimination would fill in, as compressed rows.</summary>
internal sealed class Core
{
    private readonly int[] _nodes;
    private readonly int[] _edges;
    private readonly int[] _rowStarts;
    private readonly int[] _targets;

    public Core(int componentSize, int[] nodes, int[] edges, int[] from, int[] to)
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
        for (int row = 0, entry = 0; row < nodes.Length; _rowStarts[++row] = entry)
        {
            foreach (int index in rows[row])
            {
                _edges[entry] = edges[index];
                _targets[entry++] = positions[to[edges[index]]];
            }
        }
    }

    public void Solve(double[] probabilities, double[] exits, double[] flows, CancellationToken cancellation)
    {
        var system = new CoreSystem(
            _rowStarts,
            _targets,
            Array.ConvertAll(_edges, edge => probabilities[edge]),
            Array.ConvertAll(_nodes, node => exits[node])
        );
        double[] inflows = Array.ConvertAll(_nodes, node => flows[node]);
        double[] rates = (
            _nodes.Length > DenseCore.PreferredSize ? IterativeCore.TrySolve(system, inflows, cancellation) : null
        )
            ?? (_nodes.Length <= DenseCore.LargestSize ? DenseCore.Solve(system, inflows, cancellation) : null)
            ?? throw new SolverLimitException(
                $"The traffic equations could not be solved to 1e-9: iteration on a tangle of {Numbers.Count(_nodes.Length)} nodes did not converge, "
                    + $"and a direct solution is limited to {Numbers.Count(DenseCore.LargestSize)}. This happens when jobs make a great many visits before they leave."
            );
        for (int position = 0; position < rates.Length; position++)
        {
            flows[_nodes[position]] = rates[position];
        }
    }
}
