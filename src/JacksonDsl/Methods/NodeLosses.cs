namespace JacksonDsl.Methods;

/// <summary>The figures of a node that loses jobs, where Little's law over the arrivals no longer gives them.</summary>
internal sealed record NodeLosses(
    double LossProbability,
    double AbandonProbability,
    double Throughput,
    double MeanJobs,
    double MeanQueueLength
);
