namespace JacksonDsl.Methods.Times;

/// <summary>
/// A small chain's matrix exponential at times 1, 2, 4... steps, by squaring. The cost grows only with the logarithm of how far
/// apart the rates are, and equal rates are nothing special.
/// </summary>
internal sealed class SquaredChain(PhaseChain chain, double mean) : TimeDistribution(mean)
{
    private readonly List<double[][]> _powers = [];

    protected override (double, double) At(double time)
    {
        double steps = Math.Min(time * chain.Rate, 1e300);
        double[] state = chain.Advance(chain.Start, steps % 1);
        lock (_powers)
        {
            for ((int level, double left) = (0, Math.Floor(steps)); left > 0; level++, left = Math.Floor(left / 2))
            {
                if (level == _powers.Count)
                {
                    _powers.Add(NextPower());
                }

                if (Array.TrueForAll(_powers[level], row => chain.Split(row).Above == 0))
                {
                    return (1, 0);
                }

                state = left % 2 == 1 ? Multiply(state, _powers[level]) : state;
            }
        }

        return chain.Split(state);
    }

    private static double[] Multiply(double[] state, double[][] matrix)
    {
        double[] product = new double[state.Length];
        for (int from = 0; from < state.Length; from++)
        {
            (double weight, double[] row) = (state[from], matrix[from]);
            for (int to = 0; weight != 0 && to < product.Length; to++)
            {
                product[to] += weight * row[to];
            }
        }

        return product;
    }

    private double[][] NextPower()
    {
        double[][] power = new double[chain.Gone + 1][];
        for (int from = 0; from < power.Length; from++)
        {
            chain.Cancellation.ThrowIfCancellationRequested();
            double[] unit = new double[power.Length];
            unit[from] = 1;
            double[] row = power[from] =
                _powers.Count == 0
                    ? chain.Advance(unit, 1)
                    : Multiply(_powers[_powers.Count - 1][from], _powers[_powers.Count - 1]);

            // A row must total 1, or its rounding error would double with every squaring and swamp a slow phase.
            (double gone, double inside) = chain.Split(row);
            for (int to = 0; to < row.Length; to++)
            {
                row[to] /= gone + inside;
            }
        }

        return power;
    }
}
