namespace JacksonDsl.Numerics.Traffic;

/// <summary>
/// Solves a large tangle by iterative refinement. Each round takes the residual in doubled precision and solves for the
/// correction, which is also the measured error of the round before: a small residual alone proves little when jobs
/// rarely leave.
/// </summary>
internal static class IterativeTangleSolver
{
    private const double Accuracy = 1e-11;
    private const int MostRounds = 100;

    /// <summary>
    /// A first guess at a quiet node can be off by any factor, and weighting by it would swamp the rest. So each round
    /// looks this much further down from the largest rate than the one before.
    /// </summary>
    private const double Descent = 1e-5;

    /// <summary>A rate below this share of the largest is held to the same absolute error as one at it.</summary>
    private const double Floor = 1e-60;

    /// <summary>Returns null if every rate cannot be brought within the accuracy.</summary>
    public static double[]? TrySolve(TangleEquations equations, double[] inflows, CancellationToken cancellation)
    {
        double total = inflows.Sum();
        if (total == 0)
        {
            return inflows;
        }

        var matrix = new FlowMatrix(equations, inflows);
        var solver = new BiCgStab(matrix, cancellation);
        double[] shares = Array.ConvertAll(matrix.Nodes, node => inflows[node] / total);
        double[] rates = new double[shares.Length];
        matrix.Relax(shares, rates, sweeps: 4);
        double depth = 1;
        for (int round = 0; round < MostRounds && solver.HasBudget; round++)
        {
            double floor = depth * rates.Max();
            bool seesAll = depth == Floor || rates.Min() >= floor;
            double[] scales = Array.ConvertAll(rates, rate => Math.Max(rate, floor));
            bool converged = solver.Solve(matrix.Residual(shares, rates), scales, out double[] correction);
            double error = Correct(rates, correction, scales);
            if (double.IsNaN(error))
            {
                return null;
            }

            if (converged && seesAll && error <= Accuracy)
            {
                double[] result = new double[equations.Size];
                for (int node = 0; node < rates.Length; node++)
                {
                    result[matrix.Nodes[node]] = rates[node] * total;
                }

                return result;
            }

            if (converged)
            {
                depth = Math.Max(depth * Descent, Floor);
            }

            matrix.Relax(shares, rates, sweeps: 1);
        }

        return null;
    }

    /// <summary>Applies a correction, and returns its largest part as a share of that node's scale.</summary>
    private static double Correct(double[] rates, double[] correction, double[] scales)
    {
        double error = 0;
        for (int node = 0; node < rates.Length; node++)
        {
            error = Math.Max(error, Math.Abs(correction[node]) / scales[node]);
            rates[node] = Math.Max(0, rates[node] + correction[node]);
        }

        return error;
    }
}
