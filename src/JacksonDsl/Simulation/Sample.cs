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

    public readonly double JobTime => WaitingTime + ServingTime;
}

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
}
