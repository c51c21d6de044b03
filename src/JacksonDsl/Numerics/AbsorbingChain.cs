namespace JacksonDsl.Numerics;

internal static class AbsorbingChain
{
    /// <summary>
    /// Turns the transition probabilities into the expected visits to each state from each start, counting the start,
    /// by Gauss-Jordan elimination without subtraction. The chances of absorption are used up.
    /// </summary>
    public static double[][] Visits(double[][] rows, double[] absorptions)
    {
        for (int state = 0; state < rows.Length; state++)
        {
            double[] row = rows[state];
            double leaving = absorptions[state];
            for (int later = state + 1; later < row.Length; later++)
            {
                leaving += row[later];
            }

            row[state] = 1;
            absorptions[state] /= leaving;
            for (int column = 0; column < row.Length; column++)
            {
                row[column] /= leaving;
            }

            for (int other = 0; other < rows.Length; other++)
            {
                double[] target = rows[other];
                double share = target[state];
                if (other == state || share == 0)
                {
                    continue;
                }

                target[state] = 0;
                absorptions[other] += share * absorptions[state];
                for (int column = 0; column < row.Length; column++)
                {
                    target[column] += share * row[column];
                }
            }
        }

        return rows;
    }
}
