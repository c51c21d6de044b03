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

    public int EdgeCount => from.Length;

    public int StepCount => stepStarts.Length;

    /// <summary>Whether the steps leave some nodes over.</summary>
    public bool HasTangle => tangle is not null;

    public EliminationStep StepAt(int step) => new(program, stepStarts[step]);

    public int StartOf(int edge) => from[edge];

    public int EndOf(int edge) => to[edge];

    /// <summary>
    /// Turns <paramref name="flows"/> from each node's inflow into its total rate. The other arrays are used up.
    /// </summary>
    public void Solve(double[] probabilities, double[] exits, double[] flows, CancellationToken cancellation)
    {
        for (int step = 0; step < StepCount; step++)
        {
            Eliminate(StepAt(step), probabilities, exits, flows);
        }

        tangle?.Solve(probabilities, exits, flows, cancellation);

        for (int index = StepCount - 1; index >= 0; index--)
        {
            EliminationStep step = StepAt(index);
            foreach (int edge in step.Incoming)
            {
                flows[step.Node] += flows[from[edge]] * probabilities[edge];
            }
        }
    }

    private void Eliminate(EliminationStep step, double[] probabilities, double[] exits, double[] flows)
    {
        int node = step.Node;
        ReadOnlySpan<int> incoming = step.Incoming;
        ReadOnlySpan<int> outgoing = step.Outgoing;
        int update = 0;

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
                int edge = step.Bypasses[update];
                update++;
                if (edge != SelfLoop)
                {
                    probabilities[edge] += visits * probabilities[onward];
                }
            }
        }
    }
}
