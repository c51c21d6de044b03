namespace JacksonDsl.Numerics.Queues;

/// <summary>
/// States 0, 1, 2... of a birth-death chain with one birth rate, and the death rate floor + slope * state. Their
/// weights rise to one peak and then fall. States are whole doubles, except at the points of a wide sum.
/// </summary>
internal sealed class Ladder(double birth, double floor, double slope)
{
    /// <summary>A weight this far below the peak, in logarithms, adds nothing to a sum.</summary>
    private const double LogNegligible = -50;

    private const double Negligible = 2e-22;

    /// <summary>Weights that count over more states than this are smooth enough to be integrated.</summary>
    private const double MostSteps = 10_000;

    /// <summary>From a death rate of so many slopes, three terms of Stirling's series give every digit.</summary>
    private const double SmoothFrom = 50;

    /// <summary>Whole numbers up to this are exact in a double.</summary>
    private const double LastState = 4e15;

    /// <summary>The state with the greatest weight in a range.</summary>
    public double Peak(double low, double high)
    {
        double peak = birth > floor ? Math.Floor((birth - floor) / slope) : 0;
        return RequireCountable(Math.Max(low, Math.Min(high, peak)), low);
    }

    /// <summary>The logarithm of one state's weight over another's. It is best if the other is the heavier.</summary>
    public double LogRatio(double state, double other)
    {
        double sum = 0;
        while (state != other && DeathRate(Math.Min(state, other)) < SmoothFrom * slope)
        {
            if (state < other)
            {
                state++;
                sum -= LogStep(state);
            }
            else
            {
                other++;
                sum += LogStep(other);
            }
        }

        return state == other ? sum : sum + SmoothLogRatio(state, other);
    }

    /// <summary>The mean time to come down from a state to 0 without births.</summary>
    public double DescentTime(double state)
    {
        double sum = 0;
        double reached = 0;
        while (reached < state && DeathRate(reached) < SmoothFrom * slope)
        {
            reached++;
            sum += 1 / DeathRate(reached);
        }

        if (reached >= state)
        {
            return sum;
        }

        // The difference of two digamma functions.
        double first = DeathRate(reached);
        double growth = (state - reached) * slope / first;
        double slowing = growth == 0 ? 1 : Elementary.Log1P(growth) / growth;
        return sum + (state - reached) / first * slowing + DigammaTail(DeathRate(state)) - DigammaTail(first);
    }

    /// <summary>
    /// Points at which to sum any smooth function over a range, with weights relative to that of its
    /// <see cref="Peak"/>. There are never more than some thousands.
    /// </summary>
    public IEnumerable<WeightedState> Points(double low, double high)
    {
        double peak = Peak(low, high);
        bool isWide = Counts(peak + MostSteps, peak, low, high) || Counts(peak - MostSteps, peak, low, high);
        if (!isWide)
        {
            return Walk(peak, low, high);
        }

        double first = Math.Max(low, peak - Reach(peak, -1, low, high));
        double last = RequireCountable(Math.Min(high, peak + Reach(peak, 1, low, high)), low);
        return SmoothSum
            .Points(first - peak, last - peak)
            .Select(point => new WeightedState(
                peak + point.State,
                point.Weight * Math.Exp(LogRatioAtOffset(peak, point.State))
            ));
    }

    private static double RequireCountable(double state, double low)
    {
        if (state > LastState && state > low)
        {
            throw new SolverLimitException(
                "More than 1e15 jobs would wait at a node, which is too many to count. "
                    + "Shorten its patience, or give it a queue limit."
            );
        }

        return state;
    }

    private static double StirlingTail(double inverse)
    {
        double square = inverse * inverse;
        return inverse * (1.0 / 12 - square * (1.0 / 360 - square / 1260));
    }

    /// <summary>The mean of log(1 + x) for x from 0 to a growth, given the logarithm at its end.</summary>
    private static double MeanLog(double growth, double logAtEnd)
    {
        if (Math.Abs(growth) > 0.1)
        {
            return (1 + 1 / growth) * logAtEnd - 1;
        }

        double sum = 0;
        for (int power = 16; power >= 1; power--)
        {
            sum = growth * (1.0 / (power * (power + 1)) - sum);
        }

        return sum;
    }

    private double DeathRate(double state) => floor + slope * state;

    private double DigammaTail(double rate)
    {
        double inverse = slope / rate;
        double square = inverse * inverse;
        return (0.5 - inverse * (1.0 / 12 - square * (1.0 / 120 - square / 252))) / rate;
    }

    /// <summary>The logarithm of a state's weight over that of the one below.</summary>
    private double LogStep(double state)
    {
        double death = DeathRate(state);
        double excess = (birth - floor - slope * state) / death;
        return Math.Abs(excess) < 0.5 ? Elementary.Log1P(excess) : Math.Log(birth) - Math.Log(death);
    }

    private double SmoothLogRatio(double state, double other) => LogRatioAtOffset(other, state - other);

    /// <summary>Stirling's formula, arranged so that no large terms cancel.</summary>
    private double LogRatioAtOffset(double origin, double steps)
    {
        double start = DeathRate(origin);
        double end = DeathRate(origin + steps);
        double growth = steps * (slope / start);
        double logAtEnd = Math.Abs(growth) < 0.5 ? Elementary.Log1P(growth) : Math.Log(end / start);
        double tails = StirlingTail(slope / end) - StirlingTail(slope / start);
        return steps * (LogStep(origin) - MeanLog(growth, logAtEnd)) - logAtEnd / 2 - tails;
    }

    private bool Counts(double state, double peak, double low, double high) =>
        state > low && state < high && LogRatio(state, peak) > LogNegligible;

    private double Reach(double peak, int direction, double low, double high)
    {
        double steps = 1;
        while (steps < LastState && Counts(peak + direction * steps, peak, low, high))
        {
            steps *= 2;
        }

        return steps;
    }

    private IEnumerable<WeightedState> Walk(double peak, double low, double high)
    {
        yield return new(peak, 1);

        // A state next to the peak counts however light it is, since the function may be 0 at the peak.
        double weight = 1;
        for (double steps = 1; steps <= high - peak && weight > Negligible; steps++)
        {
            weight *= birth / DeathRate(peak + steps);
            yield return new(peak + steps, weight);
        }

        weight = 1;
        for (double steps = 1; steps <= peak - low && weight > Negligible; steps++)
        {
            weight *= DeathRate(peak - steps + 1) / birth;
            yield return new(peak - steps, weight);
        }
    }
}
