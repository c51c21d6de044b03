namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// Van der Vorst's BiCGSTAB with a Gauss-Seidel preconditioner, and one budget of work over all its calls.
/// </summary>
internal sealed class BiCgStab(FlowMatrix matrix, CancellationToken cancellation)
{
    private const double Reduction = 1e-7;
    private const int MostIterationsACall = 2_000;
    private const double MostEntriesRead = 6e9;

    private double _entriesRead;
    private uint _seed = 1;

    public bool HasBudget => _entriesRead < MostEntriesRead;

    /// <summary>Finds the change in rates that removes an imbalance, and returns whether it converged.</summary>
    /// <param name="residual">The imbalance, which is used up.</param>
    /// <param name="scales">The size of each rate, so that a quiet node's error counts as much as a busy one's.</param>
    /// <param name="solution">The change.</param>
    public bool Solve(double[] residual, double[] scales, out double[] solution)
    {
        int size = matrix.Size;
        solution = new double[size];
        double[] weights = Array.ConvertAll(scales, scale => 1 / scale);

        // The usual shadow, the residual itself, breaks down when the imbalance sits at a single node.
        double[] shadow = Array.ConvertAll(scales, scale => scale * NextRandom());
        double[] direction = new double[size];
        double[] change = new double[size];
        double[] removed = new double[size];
        double[] smoothed = new double[size];
        double target = Reduction * Reduction * Dot(residual, residual, weights);
        double rho = 1;
        double alpha = 1;
        double omega = 1;
        for (int iteration = 0; iteration < MostIterationsACall && HasBudget; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            _entriesRead += 2.0 * matrix.EntryCount + 12.0 * size;
            if (Dot(residual, residual, weights) <= target)
            {
                return true;
            }

            double nextRho = Dot(shadow, residual, weights);
            double beta = nextRho / rho * (alpha / omega);
            rho = nextRho;
            for (int node = 0; node < size; node++)
            {
                direction[node] = residual[node] + beta * (direction[node] - omega * removed[node]);
            }

            matrix.Precondition(direction, change, removed);
            alpha = rho / Dot(shadow, removed, weights);
            if (IsBreakdown(alpha))
            {
                break;
            }

            Step(alpha, change, removed, solution, residual);

            matrix.Precondition(residual, change, smoothed);
            omega = Dot(smoothed, residual, weights) / Dot(smoothed, smoothed, weights);
            if (IsBreakdown(omega))
            {
                break;
            }

            Step(omega, change, smoothed, solution, residual);
        }

        return Dot(residual, residual, weights) <= target;
    }

    private static bool IsBreakdown(double stepLength) => stepLength == 0 || !Rounding.IsFinite(stepLength);

    /// <summary>Adds a multiple of a change to the solution, and takes its effect off the residual.</summary>
    private static void Step(double length, double[] change, double[] effect, double[] solution, double[] residual)
    {
        for (int node = 0; node < solution.Length; node++)
        {
            solution[node] += length * change[node];
            residual[node] -= length * effect[node];
        }
    }

    private static double Dot(double[] left, double[] right, double[] weights)
    {
        double sum = 0;
        for (int node = 0; node < weights.Length; node++)
        {
            sum += left[node] * weights[node] * (right[node] * weights[node]);
        }

        return sum;
    }

    /// <summary>From 0.5 to 1.5, by a linear congruential generator, so that every run gives the same rates.</summary>
    private double NextRandom()
    {
        _seed = unchecked(_seed * 1664525 + 1013904223);
        return 0.5 + _seed / (double)uint.MaxValue;
    }
}
