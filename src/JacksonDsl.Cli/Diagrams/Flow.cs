using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>The jobs that pass from one shape to another.</summary>
/// <param name="From">The id of the shape that they leave.</param>
/// <param name="To">The id of the shape that they reach.</param>
/// <param name="Rate">How many pass in a unit of time.</param>
/// <param name="Share">Their share of the jobs of their class that leave the first shape, or their visit count.</param>
internal sealed record Flow(string From, string To, double Rate, double Share = 1)
{
    /// <summary>The class in which they leave; <see cref="Pair.NoClass"/> where classes are not told apart.</summary>
    public int Class { get; init; } = Pair.NoClass;

    /// <summary>The class that they turn into; <see cref="Pair.NoClass"/> if they keep theirs.</summary>
    public int NextClass { get; init; } = Pair.NoClass;

    /// <summary>Whether it stands for a count of visits, which come in no order.</summary>
    public bool IsVisit { get; init; }

    /// <summary>Whether it is of signals, each of which removes a job.</summary>
    public bool IsSignal { get; init; }

    /// <summary>Whether it leaves a balancer. Its rate is then an equal part, good only for its width.</summary>
    public bool IsWay { get; init; }
}

/// <summary>Where the arrows of visit counts start: one class that is given by visits, or all of them.</summary>
/// <param name="Id">The id of its shape.</param>
/// <param name="Chains">The chains that it stands for.</param>
internal sealed record Hub(string Id, int[] Chains);
