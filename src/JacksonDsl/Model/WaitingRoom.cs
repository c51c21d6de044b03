namespace JacksonDsl.Model;

/// <summary>
/// How a node's queue differs from one that is unbounded, and in which jobs wait for as long as it takes.
/// </summary>
internal sealed record WaitingRoom
{
    public static WaitingRoom Plain { get; } = new();

    /// <summary>The most jobs that wait, besides those in service; null if there is no limit.</summary>
    public double? Limit { get; init; }

    /// <summary>
    /// Whether a job that finds it full stays in its sender's server. One from a source is lost even so.
    /// </summary>
    public bool Blocks { get; init; }

    /// <summary>The mean of the exponential time after which a waiting job gives up; null if none does.</summary>
    public double? Patience { get; init; }

    /// <summary>At a state-dependent node, how many jobs count as in service; null for the default of 1.</summary>
    public double? Concurrency { get; init; }

    /// <summary>Whether it loses even jobs that come from another node, so that its queue is never endless.</summary>
    public bool Sheds => (Limit is not null && !Blocks) || Patience is not null;

    public Features Features =>
        FeatureSets.OfRoom(Limit is not null, Blocks, Patience is not null, Concurrency is not null);
}
