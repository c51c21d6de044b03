namespace JacksonDsl.Queries;

/// <summary>The figures of one class at one node. Each is a node's figure, over the jobs of that class.</summary>
internal static class PairFigures
{
    public static readonly Figure<PairMetrics> Visits = Of(
        NodeFigures.Visits,
        "The mean number of visits in this class by one job of its chain.",
        pair => pair.Visits
    );

    public static readonly Figure<PairMetrics> Throughput = Of(
        NodeFigures.Throughput,
        "The rate at which jobs of this class leave the node.",
        pair => pair.Throughput
    );

    public static readonly Figure<PairMetrics> Utilization = Of(
        NodeFigures.Utilization,
        "The share of time that one server works for this class.",
        pair => pair.Utilization
    );

    public static readonly Figure<PairMetrics> MeanJobs = Of(
        NodeFigures.MeanJobs,
        "The mean number of jobs of this class, waiting and in service.",
        pair => pair.MeanJobs
    );

    public static readonly Figure<PairMetrics> ResponseTime = Of(
        NodeFigures.ResponseTime,
        "The mean time of one visit in this class, with service.",
        pair => pair.ResponseTime
    );

    public static readonly Figure<PairMetrics> WaitTime = Of(
        NodeFigures.WaitTime,
        "The mean time of one visit in this class, less the service time.",
        pair => pair.WaitTime
    );

    public static readonly Figure<PairMetrics> ResidenceTime = Of(
        NodeFigures.ResidenceTime,
        "The mean time that one job of the chain spends here in this class.",
        pair => pair.ResidenceTime
    );

    /// <summary>In the order in which JSON and CSV give them.</summary>
    public static readonly Figure<PairMetrics>[] All =
    [
        Visits,
        Throughput,
        Utilization,
        MeanJobs,
        ResponseTime,
        WaitTime,
        ResidenceTime,
    ];

    /// <summary>Whether it is the time of a visit, which a class that never comes to the node does not have.</summary>
    public static bool NeedsVisit(Figure figure) => figure == ResponseTime || figure == WaitTime;

    private static Figure<PairMetrics> Of(
        Figure<NodeMetrics> whole,
        string documentation,
        Func<PairMetrics, double> read
    ) =>
        new()
        {
            Name = whole.Name,
            Documentation = documentation,
            TimePower = whole.TimePower,
            Basis = whole.Basis,
            Read = read,
            Measurement = whole.Measurement,
            Bound = whole.Bound,
        };
}
