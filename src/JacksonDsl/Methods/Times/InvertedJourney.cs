namespace JacksonDsl.Methods.Times;

/// <summary>A journey's distribution by inversion, and by following its chain wherever that declines.</summary>
internal sealed class InvertedJourney(JourneyModel model, JourneyInverter inverter, CancellationToken cancellation)
    : TimeDistribution(model.Mean)
{
    /// <summary>The steps that an approximation is worth for the relative precision of a tiny probability.</summary>
    private const double MostStepsForATail = 1e8;

    /// <summary>The error in a probability that is accepted to save more steps than that.</summary>
    private const double AllowedError = 3e-8;

    /// <summary>With that error, a smaller tail would have too few digits.</summary>
    private const double LeastTail = 1e-6;

    private TimeDistribution? _followed;
    private bool? _avoidsChain;

    private TimeDistribution Followed => _followed ??= Journey.Follow(model, cancellation);

    private bool AvoidsChain => _avoidsChain ??= model.HasLongWaits && Journey.StepsToFollow(model) > MostStepsForATail;

    public override double Quantile(double level)
    {
        if (level == 0)
        {
            return 0;
        }

        lock (inverter)
        {
            if (inverter.TryFindQuantile(level, cancellation) is { } quantile)
            {
                return quantile;
            }
        }

        // Where the distribution is flat, a precise probability does not make a precise time.
        bool searchesInverted = AvoidsChain && Math.Min(level, 1 - level) >= LeastTail;
        return searchesInverted ? base.Quantile(level) : Followed.Quantile(level);
    }

    protected override (double AtMost, double Above) At(double time)
    {
        if (time == 0)
        {
            return (0, 1);
        }

        double? inverted = Invert(time, allowedError: 0);
        if (inverted is null && AvoidsChain)
        {
            inverted = Invert(time, AllowedError);
        }

        return inverted is { } above ? (1 - above, above) : Followed.Split(time);
    }

    private double? Invert(double time, double allowedError)
    {
        lock (inverter)
        {
            return inverter.TryFindAbove(time, cancellation, allowedError);
        }
    }
}
