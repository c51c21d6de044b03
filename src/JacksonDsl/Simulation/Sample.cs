using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>What happened at one node. Time is summed over the jobs present, so those still there count too.</summary>
internal struct Tally
{
    public double WaitingTime;
    public double ServingTime;
    public long Arrivals;
    public long Departures;

    /// <summary>The services that began.</summary>
    public long Started;

    /// <summary>Those of them that began after a wait.</summary>
    public long Waited;

    public long Losses;
    public long Abandons;

    /// <summary>The time in service in which a job was held, or another had the server.</summary>
    public double IdleTime;

    /// <summary>The stays and the waits of the jobs that were served and have left, where some may not be.</summary>
    public double ServedTime;
    public double ServedWait;

    public readonly double JobTime => WaitingTime + ServingTime;

    public void Add(in Tally other)
    {
        WaitingTime += other.WaitingTime;
        ServingTime += other.ServingTime;
        Arrivals += other.Arrivals;
        Departures += other.Departures;
        Started += other.Started;
        Waited += other.Waited;
        Losses += other.Losses;
        Abandons += other.Abandons;
        IdleTime += other.IdleTime;
        ServedTime += other.ServedTime;
        ServedWait += other.ServedWait;
    }

    public readonly double Read(Total total, double servers) =>
        total switch
        {
            Total.Arrivals => Arrivals,
            Total.Departures => Departures,
            Total.Starts => Started,
            Total.StartsAfterWaiting => Waited,
            Total.BusyTime => Math.Max(0, ServingTime - IdleTime) / servers,
            Total.Losses => Losses,
            Total.Abandons => Abandons,
            Total.JobTime => JobTime,
            Total.WaitingTime => WaitingTime,
            _ => throw new ArgumentOutOfRangeException(nameof(total)),
        };
}

/// <summary>The totals of a <see cref="Sample"/>, for the jobs that started as one class.</summary>
internal struct OriginTally
{
    public long Entries;
    public long Exits;
    public double JobTime;
    public long Losses;

    /// <summary>The time of the jobs that got through, where some may not.</summary>
    public double ServedTime;
}

/// <summary>The jobs at one node: those that its arrivals found, and those at the end of the round.</summary>
internal struct Crowd
{
    public double Sum;
    public double Squares;
    public int Present;
    public int Held;

    public void Add(double jobs)
    {
        Sum += jobs;
        Squares += jobs * jobs;
    }
}

/// <summary>The distributions of one class at a traced node.</summary>
internal sealed record PairTrace(Histogram.Paged Waits, Histogram.Paged Responses);

/// <summary>The part of a sample that is by class. It has distributions only if the classes have names.</summary>
internal sealed record ClassSample(
    Tally[] Pairs,
    OriginTally[] Origins,
    Histogram.Paged[] Journeys,
    Dictionary<int, PairTrace> Traces
);

/// <summary>The distributions at a traced node.</summary>
internal sealed record Trace(Histogram Waits, Histogram Responses, Histogram Jobs);

/// <summary>What happened over one round of one replication.</summary>
internal sealed record Sample(Tally[] Nodes, Histogram Journeys, Dictionary<int, Trace> Traces)
{
    /// <summary>The clock when the round began.</summary>
    public double Start { get; init; }

    public double Duration { get; init; }

    /// <summary>Jobs that entered; in a closed network, cycles.</summary>
    public long Entries { get; init; }

    /// <summary>Jobs that left; in a closed network, cycles.</summary>
    public long Exits { get; init; }

    /// <summary>The time that jobs spent at the nodes that count towards the response time.</summary>
    public double JobTime { get; init; }

    /// <summary>The time for which each of <see cref="SimulationSetup.JobConditions"/> held.</summary>
    public double[] ConditionTimes { get; init; } = [];

    /// <summary>Null from the tuned loop, which leaves the rest at 0 too.</summary>
    public ClassSample? Classes { get; init; }

    /// <summary>The time of the jobs that <see cref="JobTime"/> leaves out.</summary>
    public double ThinkTime { get; init; }

    /// <summary>The jobs at the end less those at the start.</summary>
    public int Growth { get; init; }

    /// <summary>Whether the round stopped at <see cref="SimulationSetup.RunawayJobs"/>.</summary>
    public bool HasRunAway { get; init; }

    /// <summary>One for each node, if the run finds its own flows.</summary>
    public Crowd[] Crowds { get; init; } = [];

    /// <summary>The nodes of the deadlock at which the round stopped; empty if it did not.</summary>
    public int[] Deadlock { get; init; } = [];

    /// <summary>The events that it was then short of.</summary>
    public long EventsNotRun { get; init; }
}
