using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>What a figure rests on, which says when it is exact and when it needs no simulation.</summary>
internal enum FigureBasis
{
    /// <summary>The traffic equations, which hold whatever the distributions are.</summary>
    Flows,

    /// <summary>The flows too, except at a state-dependent node, where it is the chance of not being empty.</summary>
    Load,

    /// <summary>Waiting alone, so it is 0 where nobody waits.</summary>
    Waiting,

    /// <summary>Waiting and service together.</summary>
    Stay,

    /// <summary>Lost jobs, so it is 0 where none can be.</summary>
    Loss,

    /// <summary>The method that answered, and not the network.</summary>
    Method,
}

/// <summary>How a plan bounds a figure over a range of arguments.</summary>
internal enum FigureBound
{
    /// <summary>It has no bound, so it never rules a plan out.</summary>
    None,

    /// <summary>By the lightest and the heaviest version of its node, between which it only rises.</summary>
    MonotoneInLoad,

    /// <summary>By the visits to its node.</summary>
    Visits,

    /// <summary>By the arrivals at its node, class or network, which in a stable network all leave again.</summary>
    Arrivals,

    /// <summary>By a sum over the nodes, which for the network is that of <see cref="Figure.Summand"/>.</summary>
    SumOfNodes,

    /// <summary>By the arrival rate at which the first node saturates.</summary>
    Saturation,

    /// <summary>By that rate over the arrivals.</summary>
    SaturationOverArrivals,
}

/// <summary>
/// All that is known of one result. Every part is required, so a new figure must say how it is simulated and bounded,
/// or that it is not.
/// </summary>
internal abstract class Figure
{
    /// <summary>The property's name in camel case, as queries, JSON, CSV and compiled programs have it.</summary>
    public required string Name { get; init; }

    public required string Documentation { get; init; }

    /// <summary>1 for a time, -1 for a rate, and 0 for a plain number.</summary>
    public required int TimePower { get; init; }

    public required FigureBasis Basis { get; init; }

    public required Measurement Measurement { get; init; }

    public required FigureBound Bound { get; init; }

    /// <summary>Whether it is true or false, which are read as 1 and 0.</summary>
    public bool IsFlag { get; init; }

    /// <summary>What a network must have for the figure to mean anything.</summary>
    public Features Needs { get; init; }

    /// <summary>Why a network without that has no such figure.</summary>
    public string? Absence { get; init; }

    /// <summary>For a figure of the network that is a sum over its nodes, the figure that is summed.</summary>
    public Figure<NodeMetrics>? Summand { get; init; }

    public bool DependsOnWaits => Basis is FigureBasis.Waiting or FigureBasis.Stay;

    /// <summary>Whether it is newer than the first release, so that a declared name simply hides it.</summary>
    public bool YieldsToNames => Basis == FigureBasis.Loss;

    public bool ExistsIn(Features features) => (features & Needs) == Needs;
}

/// <summary>A figure of a network's analysis, or of one node's.</summary>
internal sealed class Figure<T> : Figure
{
    public required Func<T, double> Read { get; init; }

    /// <summary>Gets it for JSON or CSV, where a flag is true or false.</summary>
    public object ReadTyped(T source) => IsFlag ? Read(source) != 0 : Read(source);
}
