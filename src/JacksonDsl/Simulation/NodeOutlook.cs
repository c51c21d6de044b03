namespace JacksonDsl.Simulation;

/// <summary>
/// What the rates, times and scvs say about a node before it is simulated. These are orders of magnitude, which tell
/// whether a run has seen enough. No simulated figure is taken from them.
/// </summary>
internal sealed record NodeOutlook
{
    /// <summary>Its arrival rate.</summary>
    public double Rate { get; init; }

    /// <summary>Its mean jobs, erring on the high side.</summary>
    public double Jobs { get; init; }

    /// <summary>The part of <see cref="Jobs"/> that waits.</summary>
    public double Waiting { get; init; }

    /// <summary>The part of <see cref="Jobs"/> that a doubt about the node puts in question.</summary>
    public double Stake { get; init; }

    /// <summary>How many times more variable its arrivals and service are than exponential ones; at least 1.</summary>
    public double Variability { get; init; } = 1;

    /// <summary>How many visits come together because jobs return; at least 1.</summary>
    public double Returns { get; init; } = 1;

    /// <summary>The time in which it forgets how many jobs it held.</summary>
    public double Memory { get; init; }

    /// <summary>The square of its mean jobs over their variance, which is what one look at it is worth.</summary>
    public double WorthOfALook { get; init; }

    /// <summary>How far its mean jobs can be off at the start.</summary>
    public double StartError { get; set; }

    /// <summary>The time in which the start fades here and at the nodes before; 0 if it is the steady state.</summary>
    public double WarmUp { get; set; }

    /// <summary>The number of independent observations that a run is worth: 1 / the squared relative error.</summary>
    /// <param name="duration">The time of all replications together.</param>
    public double Observations(double duration) => WorthOfALook * (Simulator.Replications + duration / (2 * Memory));

    /// <summary>The share of an error at the start that is left in an average over some time.</summary>
    public double StartLeft(double from, double length) => Fade(WarmUp, from, length);

    /// <inheritdoc cref="StartLeft"/>
    public static double Fade(double warmUp, double from, double length) =>
        warmUp == 0 ? 0 : Math.Exp(-from / warmUp) * Math.Min(1, warmUp / length);

    /// <summary>
    /// The outlook in view of the waiting jobs that a run saw. A queue that is some times longer than foreseen takes
    /// the square of that longer to forget, so one that keeps growing is never seen enough.
    /// </summary>
    public NodeOutlook Beside(double seenWaiting)
    {
        double excess = seenWaiting - Waiting;
        if (excess <= 0)
        {
            return this;
        }

        double ratio = (1 + seenWaiting) / (1 + Waiting);
        return this with
        {
            Jobs = Jobs + excess,
            Waiting = seenWaiting,
            Stake = Stake + excess,
            Memory = Memory * ratio * ratio,
            WorthOfALook = ratio > 2 ? Math.Min(1, WorthOfALook) : WorthOfALook,
            StartError = WarmUp > 0 ? StartError + excess : 0,
            WarmUp = WarmUp > 0 ? Math.Max(WarmUp, Memory * ratio * ratio) : 0,
        };
    }
}
