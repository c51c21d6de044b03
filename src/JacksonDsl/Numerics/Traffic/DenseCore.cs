namespace JacksonDsl.Numerics.Traffic;

/// <summary>Subtraction-free elimination on a full matrix.</summary>
internal static class DenseCore
{
    /// <summary>Up to here a direct solution takes milliseconds, so there is no reason to iterate.</summary>
    public const int PreferredSize = 250;

    /// <summary>Up to here it is the fallback when iteration fails.</summary>
    public const int LargestSize = 2_500;

    public static double[] Solve(CoreSystem system, double[] inflows, CancellationToken cancellation)
    {
        // Column 0 is the exit and the last row is the inflow, so one loop updates them with the rest.
        int size = system.Size;
        double[][] rows = new double[size + 1][];
        for (int node = 0; node < size; node++)
        {
            rows[node] = new double[size + 1];
            rows[node][0] = system.Exits[node];
            for (int entry = system.RowStarts[node]; entry < system.RowStarts[node + 1]; entry++)
            {
                rows[node][system.Targets[entry] + 1] = system.Probabilities[entry];
            }
        }

        rows[size] = [0, .. inflows];
        for (int node = size - 1; node >= 0; node--)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> onward = rows[node].AsSpan(0, node + 1);
            double pivot = 0;
            foreach (double probability in onward)
            {
                pivot += probability;
            }

            for (int other = 0; other <= node; other++)
            {
                double[] row = rows[other == node ? size : other];
                double visits = row[node + 1] /= pivot;
                for (int column = 0; visits != 0 && column < onward.Length; column++)
                {
                    row[column] += visits * onward[column];
                }
            }
        }

        double[] rates = rows[size].AsSpan(1).ToArray();
        for (int node = 0; node < size; node++)
        {
            for (int later = node + 1; later < size; later++)
            {
                rates[later] += rates[node] * rows[node][later + 1];
            }
        }

        return rates;
    }
}
