namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// A recorded elimination of one component, in the Grassmann-Taksar-Heyman form: a pivot is the sum of what leaves a node,
/// never 1 less what returns to it, so nothing is subtracted and self-loops can be dropped.
/// </summary>
/// <param name="from">The start of each edge, including those that elimination adds.</param>
/// <param name="to">The end of each edge.</param>
/// <param name="program">For each step: the node, the counts of edges in and out, those edges, and the edge that each pair of them adds to.</param>
/// <param name="stepStarts">Where each step starts in the program.</param>
/// <param name="core">The nodes that were too costly to eliminate.</param>
internal sealed class EliminationPlan(int[] from, int[] to, int[] program, int[] stepStarts, Core? core)
{
    public const int SelfLoop = -1;

    public int EdgeCount => from.Length;

    /// <summary>Turns <paramref name="flows"/> from each node's inflow into its total rate. The other arrays are used up.</summary>
    public void Solve(double[] probabilities, double[] exits, double[] flows, CancellationToken cancellation)
    {
        foreach (int start in stepStarts)
        {
            Eliminate(start, probabilities, exits, flows);
        }

        core?.Solve(probabilities, exits, flows, cancellation);

        for (int step = stepStarts.Length - 1; step >= 0; step--)
        {
            int start = stepStarts[step];
            foreach (int edge in program.AsSpan(start + 3, program[start + 1]))
            {
                flows[program[start]] += flows[from[edge]] * probabilities[edge];
            }
        }
    }

    private void Eliminate(int start, double[] probabilities, double[] exits, double[] flows)
    {
        int node = program[start];
        ReadOnlySpan<int> incoming = program.AsSpan(start + 3, program[start + 1]);
        ReadOnlySpan<int> outgoing = program.AsSpan(start + 3 + incoming.Length, program[start + 2]);
        int update = start + 3 + incoming.Length + outgoing.Length;

        double pivot = exits[node];
        foreach (int edge in outgoing)
        {
            pivot += probabilities[edge];
        }

        flows[node] /= pivot;
        foreach (int edge in outgoing)
        {
            flows[to[edge]] += flows[node] * probabilities[edge];
        }

        foreach (int inward in incoming)
        {
            double visits = probabilities[inward] /= pivot;
            exits[from[inward]] += visits * exits[node];
            foreach (int onward in outgoing)
            {
                if (program[update++] is var edge and not SelfLoop)
                {
                    probabilities[edge] += visits * probabilities[onward];
                }
            }
        }
    }
}
