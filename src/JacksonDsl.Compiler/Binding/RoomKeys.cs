using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The keys that change a node's queue. <see cref="RoomBinder"/> gives them their meaning.</summary>
internal static class RoomKeys
{
    public static readonly Keyword Block = new("block", "A job that finds no room stays in its sender's server.");

    public static readonly NodeKey QueueLimit = new(
        "queueLimit",
        "The most jobs that wait, besides those in service. A job that finds no room is lost.",
        new Expectation(Dimension.Number, "'queueLimit'")
    );

    public static readonly NodeKey WhenFull = new(
        "whenFull",
        "What becomes of a job that finds no room: 'drop', the default, or 'block'.",
        new Expectation(Dimension.Number, "'whenFull'")
    )
    {
        Words = [new("drop", "A job that finds no room is lost."), Block],
    };

    public static readonly NodeKey Patience = new(
        "patience",
        "The mean of the exponential time after which a waiting job gives up and is lost.",
        new Expectation(Dimension.Time, "'patience'")
    );

    public static readonly NodeKey Concurrency = new(
        "concurrency",
        "At a state-dependent node, how many jobs count as in service. The default is 1.",
        new Expectation(Dimension.Number, "'concurrency'")
    );

    public static readonly NodeKey[] All = [QueueLimit, WhenFull, Patience, Concurrency];

    /// <summary>What to write for a key that another tool or common sense would suggest; null for any other.</summary>
    public static string? Redirect(Name key) =>
        key.Text.ToUpperInvariant() switch
        {
            "CAPACITY" or "SIZE" =>
                "For a bounded queue, write 'queueLimit', which counts only the jobs that wait: the capacity less the "
                    + "servers. For the number of servers, write 'servers'.",
            "BUFFER" or "QUEUE" or "QUEUESIZE" or "QUEUELENGTH" or "MAXQUEUE" or "LIMIT" or "BACKLOG" =>
                "For a bounded queue, write 'queueLimit': the most jobs that wait, besides those in service.",
            "TIMEOUT" or "ABANDON" or "ABANDONMENT" or "RENEGE" or "DEADLINE" =>
                "For jobs that give up waiting, write 'patience': the mean of an exponential time, not a fixed limit.",
            _ => null,
        };
}
