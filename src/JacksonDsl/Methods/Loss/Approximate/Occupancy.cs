namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>The steady state of a <see cref="NodeSteps"/>, over the states that are not negligible.</summary>
internal sealed class Occupancy
{
    public const int MostStates = 2_000_000;

    /// <summary>The logarithm of 1e-20.</summary>
    private const double LogNegligible = -46;

    /// <summary>Beyond this, doubles do not count in ones.</summary>
    private const double HighestState = 1e15;

    private Occupancy(double first, double[] chances, double tailRatio)
    {
        First = first;
        Chances = chances;
        TailRatio = tailRatio;
    }

    public double First { get; }

    /// <summary>From the first state on. The last includes all of the tail.</summary>
    public double[] Chances { get; }

    /// <summary>The ratio by which the chances go on past the last state.</summary>
    public double TailRatio { get; }

    public double Last => First + Chances.Length - 1;

    /// <summary>Null if it has too many states.</summary>
    /// <param name="steps">The node.</param>
    /// <param name="offered">The rate of arrivals in each state. A plain queue must be able to serve the last.</param>
    /// <param name="levelFrom">The state from which that rate and the rate of service no longer change.</param>
    public static Occupancy? Solve(NodeSteps steps, Func<double, double> offered, double levelFrom)
    {
        double RatioAbove(double state)
        {
            double rate = offered(state);
            return rate * steps.Admitted(state, rate) / steps.Fall(state + 1);
        }

        // Rates from a table can give several peaks.
        int tabulated = steps.Station.Rates?.Length ?? 0;
        double start = tabulated > 0 ? 0 : FindPeak(RatioAbove);
        List<double> logs = [0];
        double peak = 0;
        double first = start;
        while (first > 0 && logs[logs.Count - 1] > peak + LogNegligible && logs.Count <= MostStates)
        {
            first--;
            logs.Add(logs[logs.Count - 1] - Log(RatioAbove(first)));
            peak = Math.Max(peak, logs[logs.Count - 1]);
        }

        logs.Reverse();
        for (double state = start; logs.Count <= MostStates && state < HighestState; state++)
        {
            double ratio = RatioAbove(state);
            double last = logs[logs.Count - 1];
            bool isTail = !steps.Sheds && state >= levelFrom;
            bool isSpent = last < peak + LogNegligible && ratio < 1 && state >= tabulated;
            if (isTail || isSpent || ratio == 0)
            {
                return Normalize(first, logs, peak, isTail ? ratio : 0);
            }

            logs.Add(last + Log(ratio));
            peak = Math.Max(peak, logs[logs.Count - 1]);
        }

        return null;
    }

    /// <summary>The mean of something that is constant or linear in the tail.</summary>
    public double Mean(Func<double, double> ofState)
    {
        int last = Chances.Length - 1;
        double sum = Chances[last] * ofState(Last + TailRatio / (1 - TailRatio));
        for (int index = 0; index < last; index++)
        {
            sum += Chances[index] * ofState(First + index);
        }

        return sum;
    }

    private static double Log(double ratio) => Math.Log(Math.Min(ratio, double.MaxValue));

    private static double FindPeak(Func<double, double> ratioAbove)
    {
        double rising = -1;
        double falling = 0;
        while (falling < HighestState && ratioAbove(falling) >= 1)
        {
            rising = falling;
            falling = 2 * falling + 1;
        }

        while (falling - rising > 1)
        {
            double middle = Math.Floor((rising + falling) / 2);
            if (ratioAbove(middle) >= 1)
            {
                rising = middle;
            }
            else
            {
                falling = middle;
            }
        }

        return falling;
    }

    private static Occupancy Normalize(double first, List<double> logs, double peak, double tailRatio)
    {
        double[] chances = new double[logs.Count];
        for (int index = 0; index < chances.Length; index++)
        {
            chances[index] = Math.Exp(logs[index] - peak);
        }

        chances[chances.Length - 1] /= 1 - tailRatio;
        double total = chances.Sum();
        for (int index = 0; index < chances.Length; index++)
        {
            chances[index] /= total;
        }

        return new Occupancy(first, chances, tailRatio);
    }
}
