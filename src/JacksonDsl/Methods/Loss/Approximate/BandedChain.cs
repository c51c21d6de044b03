namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>A Markov chain whose moves go at most a given number of states up or down.</summary>
internal sealed class BandedChain(int count, int reach)
{
    private readonly double[] _rates = new double[count * (2 * reach + 1)];

    public void Add(int from, int to, double rate) => _rates[Row(from) + to] += rate;

    /// <summary>
    /// The steady state up to a factor, by Grassmann, Taksar and Heyman's elimination, which subtracts nothing and
    /// stays in the band. Every state must lead to the first. It uses the rates up.
    /// </summary>
    public double[] Solve()
    {
        double[] rates = _rates;
        double[] falls = new double[count];
        for (int state = count - 1; state > 0; state--)
        {
            int lowest = Math.Max(0, state - reach);
            Span<double> down = rates.AsSpan(Row(state) + lowest, state - lowest);
            foreach (double rate in down)
            {
                falls[state] += rate;
            }

            for (int from = lowest; from < state; from++)
            {
                double share = rates[Row(from) + state] / falls[state];
                if (share != 0)
                {
                    AddShare(rates.AsSpan(Row(from) + lowest, down.Length), down, share);
                }
            }
        }

        double[] weights = new double[count];
        weights[0] = 1;
        for (int state = 1; state < count; state++)
        {
            for (int from = Math.Max(0, state - reach); from < state; from++)
            {
                weights[state] += weights[from] * rates[Row(from) + state];
            }

            weights[state] /= falls[state];
        }

        return weights;
    }

    private static void AddShare(Span<double> target, Span<double> source, double share)
    {
        for (int index = 0; index < target.Length; index++)
        {
            target[index] += share * source[index];
        }
    }

    /// <summary>Where the move to state 0 would be.</summary>
    private int Row(int from) => from * 2 * reach + reach;
}
