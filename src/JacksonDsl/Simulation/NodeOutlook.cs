namespace JacksonDsl.Simulation;

/// <summary>
/// What the rates, times and scvs say about a node before it is simulated. These are orders of magnitude, which tell
/// whether a run has seen enough. No simulated figure is taken from them.
/// </summary>
internal sealed class NodeOutlook
{
    /// <summary>Its arrival rate.</summary>
    public double Rate { get; init; }

    /// <summary>Its mean jobs, erring on the high side.</summary>
    public double Jobs { get; init; }

    /// <summary>The part of <see cref="Jobs"/> that waits.</summary>
    public double Waiting { get; init; }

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
    public double StartLeft(double from, double length)
    {
        if (WarmUp == 0)
        {
            return 0;
        }

        return Math.Exp(-from / WarmUp) * Math.Min(1, WarmUp / length);
    }
}
