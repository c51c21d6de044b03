namespace JacksonDsl.Simulation;

/// <summary>What happened at one node. Time is summed over the jobs present, so a job that is still there at the end counts too.</summary>
internal struct Tally
{
    public double WaitingTime;
    public double ServingTime;
    public long Arrivals;
    public long Waited;
    public long Departures;

    public readonly double JobTime => WaitingTime + ServingTime;

    public void Add(in Tally other)
    {
        (WaitingTime, ServingTime) = (WaitingTime + other.WaitingTime, ServingTime + other.ServingTime);
        (Arrivals, Waited, Departures) = (Arrivals + other.Arrivals, Waited + other.Waited, Departures + other.Departures);
    }
}

/// <summary>The distributions at a traced node.</summary>
internal sealed record Trace(Histogram Waits, Histogram Responses, Histogram Jobs);

/// <summary>What happened over a stretch of one replication, or over several together.</summary>
internal sealed record Sample(Tally[] Nodes, Histogram Journeys, Dictionary<int, Trace> Traces)
{
    public double Duration { get; init; }

    /// <summary>Jobs that entered; in a closed network, cycles.</summary>
    public long Entries { get; init; }

    /// <summary>Jobs that left; in a closed network, cycles.</summary>
    public long Exits { get; init; }

    /// <summary>The time that jobs spent at the nodes that count towards the response time.</summary>
    public double JobTime { get; init; }

    public static Sample Merge(IReadOnlyList<Sample> parts)
    {
        var nodes = new Tally[parts[0].Nodes.Length];
        foreach (Sample part in parts)
        {
            for (int node = 0; node < nodes.Length; node++)
            {
                nodes[node].Add(part.Nodes[node]);
            }
        }

        Histogram Sum(Func<Sample, Histogram> pick) => Histogram.Merge([.. parts.Select(pick)]);
        Dictionary<int, Trace> traces = parts[0].Traces.Keys.ToDictionary(
            node => node,
            node => new Trace(Sum(part => part.Traces[node].Waits), Sum(part => part.Traces[node].Responses), Sum(part => part.Traces[node].Jobs)));
        return new Sample(nodes, Sum(part => part.Journeys), traces)
        {
            Duration = parts.Sum(part => part.Duration),
            Entries = parts.Sum(part => part.Entries),
            Exits = parts.Sum(part => part.Exits),
            JobTime = parts.Sum(part => part.JobTime),
        };
    }
}
