namespace JacksonDsl.Numerics.Traffic;

/// <summary>Subtraction-free elimination on a full matrix.</summary>
internal static class DenseTangleSolver
{
    /// <summary>Up to here a direct solution takes milliseconds, so there is no reason to iterate.</summary>
    public const int PreferredSize = 250;

    /// <summary>Up to here it is the fallback when iteration fails.</summary>
    public const int LargestSize = 2_500;

    public static double[] Solve(TangleEquations equations, double[] inflows, CancellationToken cancellation)
    {
        double[][] rows = BuildRows(equations, inflows);
        for (int node = equations.Size - 1; node >= 0; node--)
        {
            cancellation.ThrowIfCancellationRequested();
            Eliminate(rows, node);
        }

        return SubstituteBack(rows);
    }

    /// <summary>Column 0 is the exit and the last row is the inflow, so they are updated like the rest.</summary>
    private static double[][] BuildRows(TangleEquations equations, double[] inflows)
    {
        int size = equations.Size;
        double[][] rows = new double[size + 1][];
        for (int node = 0; node < size; node++)
        {
            rows[node] = new double[size + 1];
            rows[node][0] = equations.Exits[node];
            for (int entry = equations.RowStarts[node]; entry < equations.RowStarts[node + 1]; entry++)
            {
                rows[node][equations.Targets[entry] + 1] += equations.Probabilities[entry];
            }
        }

        rows[size] = [0, .. inflows];
        return rows;
    }

    private static void Eliminate(double[][] rows, int node)
    {
        ReadOnlySpan<double> onward = rows[node].AsSpan(0, node + 1);
        double pivot = 0;
        foreach (double probability in onward)
        {
            pivot += probability;
        }

        for (int earlier = 0; earlier < node; earlier++)
        {
            Bypass(rows[earlier], node, onward, pivot);
        }

        Bypass(rows[rows.Length - 1], node, onward, pivot);
    }

    /// <summary>Sends a row's flow to a node straight on to where it goes from there, and keeps the visits.</summary>
    private static void Bypass(double[] row, int node, ReadOnlySpan<double> onward, double pivot)
    {
        double visits = row[node + 1] / pivot;
        row[node + 1] = visits;
        if (visits == 0)
        {
            return;
        }

        for (int column = 0; column < onward.Length; column++)
        {
            row[column] += visits * onward[column];
        }
    }

    private static double[] SubstituteBack(double[][] rows)
    {
        double[] rates = rows[rows.Length - 1].AsSpan(1).ToArray();
        for (int node = 0; node < rates.Length; node++)
        {
            for (int later = node + 1; later < rates.Length; later++)
            {
                rates[later] += rates[node] * rows[node][later + 1];
            }
        }

        return rates;
    }
}
