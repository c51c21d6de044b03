namespace JacksonDsl.Queries;

/// <summary>The figures of a node.</summary>
internal static class NodeFigures
{
    public static readonly Figure<NodeMetrics> IsStable = new()
    {
        Name = "isStable",
        Documentation = "Whether the node's queue stays finite.",
        TimePower = 0,
        IsFlag = true,
        Basis = FigureBasis.Flows,
        Read = node => node.IsStable ? 1 : 0,
        Measurement = Measurement.Known,
        Bound = FigureBound.None,
    };

    public static readonly Figure<NodeMetrics> Visits = new()
    {
        Name = "visits",
        Documentation = "The mean number of visits by one job.",
        TimePower = 0,
        Basis = FigureBasis.Flows,
        Read = node => node.Visits,
        Measurement = new(MeasurementKind.Count, Total.Departures, Total.Entries),
        Bound = FigureBound.Visits,
    };

    public static readonly Figure<NodeMetrics> ArrivalRate = new()
    {
        Name = "arrivalRate",
        Documentation = "The total rate in.",
        TimePower = -1,
        Basis = FigureBasis.Flows,
        Read = node => node.ArrivalRate,
        Measurement = new(MeasurementKind.Rate, Total.Arrivals, Total.Duration),
        Bound = FigureBound.Arrivals,
    };

    public static readonly Figure<NodeMetrics> Throughput = new()
    {
        Name = "throughput",
        Documentation = "The rate out.",
        TimePower = -1,
        Basis = FigureBasis.Flows,
        Read = node => node.Throughput,
        Measurement = new(MeasurementKind.Rate, Total.Departures, Total.Duration),
        Bound = FigureBound.Arrivals,
    };

    public static readonly Figure<NodeMetrics> Utilization = new()
    {
        Name = "utilization",
        Documentation = "The busy share of one server.",
        TimePower = 0,
        Basis = FigureBasis.Load,
        Read = node => node.Utilization,
        Measurement = new(MeasurementKind.TimeShare, Total.BusyTime, Total.Duration),
        Bound = FigureBound.MonotoneInLoad,
    };

    public static readonly Figure<NodeMetrics> MeanJobs = new()
    {
        Name = "meanJobs",
        Documentation = "The mean number of jobs, waiting and in service.",
        TimePower = 0,
        Basis = FigureBasis.Stay,
        Read = node => node.MeanJobs,
        Measurement = new(MeasurementKind.JobTime, Total.JobTime, Total.Duration),
        Bound = FigureBound.MonotoneInLoad,
    };

    public static readonly Figure<NodeMetrics> MeanQueueLength = new()
    {
        Name = "meanQueueLength",
        Documentation = "The mean number of jobs waiting.",
        TimePower = 0,
        Basis = FigureBasis.Waiting,
        Read = node => node.MeanQueueLength,
        Measurement = new(MeasurementKind.JobTime, Total.WaitingTime, Total.Duration),
        Bound = FigureBound.MonotoneInLoad,
    };

    public static readonly Figure<NodeMetrics> ResponseTime = new()
    {
        Name = Subject.ResponseTime,
        Documentation = "The mean time of one visit, with service.",
        TimePower = 1,
        Basis = FigureBasis.Stay,
        Read = node => node.ResponseTime,
        Measurement = new(MeasurementKind.JobTime, Total.JobTime, Total.Arrivals),
        Bound = FigureBound.MonotoneInLoad,
    };

    public static readonly Figure<NodeMetrics> WaitTime = new()
    {
        Name = Subject.WaitTime,
        Documentation = "The mean time of one visit, without service.",
        TimePower = 1,
        Basis = FigureBasis.Waiting,
        Read = node => node.WaitTime,
        Measurement = new(MeasurementKind.JobTime, Total.WaitingTime, Total.Arrivals),
        Bound = FigureBound.MonotoneInLoad,
    };

    public static readonly Figure<NodeMetrics> ResidenceTime = new()
    {
        Name = "residenceTime",
        Documentation = "The mean time that one job spends here over all its visits.",
        TimePower = 1,
        Basis = FigureBasis.Stay,
        Read = node => node.ResidenceTime,
        Measurement = new(MeasurementKind.JobTime, Total.JobTime, Total.Entries),
        Bound = FigureBound.MonotoneInLoad,
    };

    public static readonly Figure<NodeMetrics> WaitProbability = new()
    {
        Name = "waitProbability",
        Documentation = "The chance that an arriving job must wait.",
        TimePower = 0,
        Basis = FigureBasis.Waiting,
        Read = node => node.WaitProbability,
        Measurement = new(MeasurementKind.JobShare, Total.StartsAfterWaiting, Total.Starts),
        Bound = FigureBound.MonotoneInLoad,
    };

    /// <summary>In the order in which JSON and CSV give them.</summary>
    public static readonly Figure<NodeMetrics>[] All =
    [
        IsStable,
        Visits,
        ArrivalRate,
        Throughput,
        Utilization,
        MeanJobs,
        MeanQueueLength,
        ResponseTime,
        WaitTime,
        ResidenceTime,
        WaitProbability,
    ];
}
