using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Model.Classes;

/// <summary>What a file or a builder declares about classes, before it is known which pairs jobs can reach.</summary>
internal sealed class ClassOutline
{
    public required string Name { get; init; }

    public required TimeUnit Unit { get; init; }

    public required IReadOnlyList<OutlinedNode> Nodes { get; init; }

    /// <summary>At least one; a network without classes has one whose name is empty.</summary>
    public required IReadOnlyList<OutlinedClass> Classes { get; init; }

    public required IReadOnlyList<Pair> Sources { get; init; }

    /// <summary>One for each source.</summary>
    public required IReadOnlyList<Balancer?> SourceBalancers { get; init; }

    public required IReadOnlyList<int> SignalSources { get; init; }

    public required IReadOnlyList<OutlinedRoute> Routes { get; init; }

    /// <summary>The pairs that have a rate or a time of their own.</summary>
    public required ICollection<Pair> Timed { get; init; }

    /// <summary>Where <c>visits</c> is given, with or without a class, and whether it can be above 0.</summary>
    public required IReadOnlyDictionary<Pair, bool> Visits { get; init; }
}

/// <param name="Name">Its name.</param>
/// <param name="HasSpeed">Whether it has a speed for the classes that give none.</param>
/// <param name="IsInfinite">Whether it has infinite servers.</param>
/// <param name="Sheds">Whether it drops jobs, or they give up there.</param>
internal readonly record struct OutlinedNode(string Name, bool HasSpeed, bool IsInfinite, bool Sheds);

internal sealed record OutlinedClass(string Name)
{
    public bool HasPopulation { get; init; }

    public int Reference { get; init; } = Topology.NoReference;

    /// <summary>Whether it has <c>arrivals</c>, which go with visits.</summary>
    public bool HasArrivals { get; init; }
}

/// <summary>
/// Without a class at its start, a route is for all classes. Without one at its end, a job keeps its own.
/// </summary>
internal readonly record struct OutlinedRoute(Pair From, Pair To, bool IsRest)
{
    public Balancer? Balancer { get; init; }

    /// <summary>Whether the job leaves, and a signal goes to the end.</summary>
    public bool IsSignal { get; init; }

    public static Pair Exit => new(Route.Exit, Pair.NoClass);

    /// <summary>The route in a network without classes.</summary>
    public Route OverNodes => new(From.Node, To.Node, IsRest);
}
