namespace JacksonDsl.Queries;

/// <summary>Something that a simulation adds up, at a node or over the network.</summary>
internal enum Total
{
    /// <summary>The simulated time.</summary>
    Duration,

    /// <summary>The jobs that entered the network; in a closed one, the cycles.</summary>
    Entries,

    Arrivals,

    Departures,

    /// <summary>The services that began.</summary>
    Starts,

    /// <summary>Those of them that began after a wait.</summary>
    StartsAfterWaiting,

    /// <summary>The time that an average server was busy.</summary>
    BusyTime,

    /// <summary>The time of all jobs together, waiting and in service.</summary>
    JobTime,

    WaitingTime,

    /// <summary>The jobs that were refused, gave up or were cancelled.</summary>
    Losses,

    /// <summary>Those of them that gave up.</summary>
    Abandons,
}

/// <summary>The kind of estimator, which decides the errors that its interval allows for.</summary>
internal enum MeasurementKind
{
    /// <summary>No run gives the figure.</summary>
    None,

    /// <summary>The flows give it before any run.</summary>
    Known,

    /// <summary>Events for each unit of time.</summary>
    Rate,

    /// <summary>Events for each job.</summary>
    Count,

    /// <summary>A share of the time.</summary>
    TimeShare,

    /// <summary>A share of the jobs.</summary>
    JobShare,

    /// <summary>Time that jobs spend, over a duration or a count.</summary>
    JobTime,
}

/// <summary>How a simulation estimates a figure: as the ratio of two totals.</summary>
internal sealed record Measurement(MeasurementKind Kind, Total Top, Total Bottom)
{
    public static Measurement None { get; } = new(MeasurementKind.None, default, default);

    public static Measurement Known { get; } = new(MeasurementKind.Known, default, default);
}
