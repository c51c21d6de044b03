namespace JacksonDsl.Methods.Classes;

/// <summary>What a solver has found by class.</summary>
/// <param name="Flows">The traffic that it rests on.</param>
/// <param name="Pairs">One for each pair.</param>
/// <param name="Totals">One for each class.</param>
/// <param name="Demands">Each node's load over its capacity, for one job or cycle in a unit of time.</param>
internal sealed record ClassResults(ClassFlows Flows, PairMetrics[] Pairs, ClassTotal[] Totals, double[] Demands)
{
    /// <summary>The share of all new jobs that are lost.</summary>
    public double LossProbability { get; init; }

    /// <summary>
    /// Whether the time from entry to exit takes a job's fate to be independent of its time so far, unproved.
    /// </summary>
    public bool IsSurvivorTimeEstimated { get; init; }

    /// <summary>The approximation that the waits come from; null if they are exact.</summary>
    public Approximation? Approximation { get; init; }

    /// <summary>Under the approximation of losses, the nodes whose figures come from it.</summary>
    public bool[]? IsEstimated { get; init; }

    /// <summary>
    /// The nodes whose figures rest on how an overloaded node shares itself out; null if there are none.
    /// </summary>
    public bool[]? IsBehindOverload { get; init; }
}

/// <summary>A class's own figures. Only one that starts jobs has the first two.</summary>
internal readonly record struct ClassTotal(
    double Throughput,
    double ResponseTime,
    double MeanJobs,
    double LossProbability = 0
);
