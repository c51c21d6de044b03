namespace JacksonDsl.Methods.Times;

/// <summary>
/// A small chain's matrix exponential at times 1, 2, 4... steps, by squaring. The cost grows only with the logarithm of
/// how far apart the rates are, and equal rates are nothing special.
/// </summary>
internal sealed class SquaredChain(PhaseChain chain, double mean) : TimeDistribution(mean)
{
    /// <summary>Keeps the count of steps finite, so that halving it comes to an end.</summary>
    private const double MostSteps = 1e300;

    private readonly List<double[][]> _powers = [];

    protected override (double, double) At(double time)
    {
        double steps = Math.Min(time * chain.Rate, MostSteps);
        double[] state = chain.Advance(chain.Start, steps % 1);
        lock (_powers)
        {
            double stepsLeft = Math.Floor(steps);
            for (int level = 0; stepsLeft > 0; level++)
            {
                if (level == _powers.Count)
                {
                    _powers.Add(NextPower());
                }

                if (Array.TrueForAll(_powers[level], row => chain.Split(row).Above == 0))
                {
                    return (1, 0);
                }

                if (stepsLeft % 2 == 1)
                {
                    state = Multiply(state, _powers[level]);
                }

                stepsLeft = Math.Floor(stepsLeft / 2);
            }
        }

        return chain.Split(state);
    }

    private static double[] Multiply(double[] state, double[][] matrix)
    {
        double[] product = new double[state.Length];
        for (int from = 0; from < state.Length; from++)
        {
            double weight = state[from];
            if (weight == 0)
            {
                continue;
            }

            double[] row = matrix[from];
            for (int to = 0; to < product.Length; to++)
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
            double[] row = NextRow(from);

            // A row must total 1, or its rounding error would double with every squaring and swamp a slow phase.
            (double gone, double inside) = chain.Split(row);
            for (int to = 0; to < row.Length; to++)
            {
                row[to] /= gone + inside;
            }

            power[from] = row;
        }

        return power;
    }

    private double[] NextRow(int from)
    {
        if (_powers.Count == 0)
        {
            double[] unit = new double[chain.Gone + 1];
            unit[from] = 1;
            return chain.Advance(unit, 1);
        }

        double[][] last = _powers[_powers.Count - 1];
        return Multiply(last[from], last);
    }
}
