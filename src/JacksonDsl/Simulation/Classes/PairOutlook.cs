namespace JacksonDsl.Simulation.Classes;

/// <summary>
/// What a <see cref="NodeOutlook"/> cannot say: a class may be too rare to be seen, and still do most of a node's work.
/// </summary>
internal readonly record struct PairOutlook
{
    /// <summary>Its arrival rate; 0 if no job comes, or its node is overloaded.</summary>
    public double Rate { get; init; }

    /// <summary>Its service time.</summary>
    public double Time { get; init; }

    /// <summary>Its wait over its node's.</summary>
    public double WaitRatio { get; init; }

    /// <summary>The share of all the waiting at its node that its work causes.</summary>
    public double Influence { get; init; }

    /// <summary>The visits that vary as one exponential one does, for its scv, its bursts and its returns.</summary>
    public double Clumping { get; init; }

    /// <summary>The time in which the start fades here and at the pairs before; 0 if it is the steady state.</summary>
    public double WarmUp { get; init; }

    /// <inheritdoc cref="NodeOutlook.Observations"/>
    public double Observations(double duration) => Rate * (Simulator.Replications * Time + duration / 2) / Clumping;
}
