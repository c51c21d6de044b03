namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// A recorded elimination of one component, in the Grassmann-Taksar-Heyman form: a pivot is the sum of what leaves a
/// node, never 1 less what returns to it, so nothing is subtracted and self-loops can be dropped.
/// </summary>
/// <param name="from">The start of each edge, including those that elimination adds.</param>
/// <param name="to">The end of each edge.</param>
/// <param name="program">
/// For each step: the node, the counts of edges in and out, those edges, and the edge that each pair of them adds to.
/// </param>
/// <param name="stepStarts">Where each step starts in the program.</param>
/// <param name="tangle">The nodes that were too costly to eliminate.</param>
internal sealed class EliminationPlan(int[] from, int[] to, int[] program, int[] stepStarts, Tangle? tangle)
{
    public const int SelfLoop = -1;

    /// <summary>A step starts with its node and its two counts.</summary>
    private const int HeaderLength = 3;

    public int EdgeCount => from.Length;

    /// <summary>
    /// Turns <paramref name="flows"/> from each node's inflow into its total rate. The other arrays are used up.
    /// </summary>
    public void Solve(double[] probabilities, double[] exits, double[] flows, CancellationToken cancellation)
    {
        foreach (int start in stepStarts)
        {
            Eliminate(start, probabilities, exits, flows);
        }

        tangle?.Solve(probabilities, exits, flows, cancellation);

        for (int step = stepStarts.Length - 1; step >= 0; step--)
        {
            int start = stepStarts[step];
            int node = program[start];
            foreach (int edge in Incoming(start))
            {
                flows[node] += flows[from[edge]] * probabilities[edge];
            }
        }
    }

    private ReadOnlySpan<int> Incoming(int start) => program.AsSpan(start + HeaderLength, program[start + 1]);

    private ReadOnlySpan<int> Outgoing(int start) =>
        program.AsSpan(start + HeaderLength + program[start + 1], program[start + 2]);

    private void Eliminate(int start, double[] probabilities, double[] exits, double[] flows)
    {
        int node = program[start];
        ReadOnlySpan<int> incoming = Incoming(start);
        ReadOnlySpan<int> outgoing = Outgoing(start);
        int update = start + HeaderLength + incoming.Length + outgoing.Length;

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
            double visits = probabilities[inward] / pivot;
            probabilities[inward] = visits;
            exits[from[inward]] += visits * exits[node];
            foreach (int onward in outgoing)
            {
                int edge = program[update];
                update++;
                if (edge != SelfLoop)
                {
                    probabilities[edge] += visits * probabilities[onward];
                }
            }
        }
    }
}
