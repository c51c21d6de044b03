using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>The figures of a whole network.</summary>
internal static class NetworkFigures
{
    public static readonly Figure<NetworkAnalysis> IsStable = new()
    {
        Name = "isStable",
        Documentation = "Whether every node is stable.",
        TimePower = 0,
        IsFlag = true,
        Basis = FigureBasis.Flows,
        Read = network => network.IsStable ? 1 : 0,
        Measurement = Measurement.Known,
        Bound = FigureBound.None,
    };

    public static readonly Figure<NetworkAnalysis> IsExact = new()
    {
        Name = "isExact",
        Documentation = "False when the figures come from an approximation.",
        TimePower = 0,
        IsFlag = true,
        Basis = FigureBasis.Method,
        Read = network => network.IsExact ? 1 : 0,
        Measurement = Measurement.None,
        Bound = FigureBound.None,
    };

    public static readonly Figure<NetworkAnalysis> Throughput = new()
    {
        Name = "throughput",
        Documentation = "The rate at which jobs leave; in a closed network, at which they pass the reference node.",
        TimePower = -1,
        Basis = FigureBasis.Flows,
        Read = network => network.Throughput,
        Measurement = new(MeasurementKind.Rate, Total.Departures, Total.Duration),
        Bound = FigureBound.Arrivals,
    };

    public static readonly Figure<NetworkAnalysis> MeanJobs = new()
    {
        Name = "meanJobs",
        Documentation = "The mean number of jobs in the network.",
        TimePower = 0,
        Basis = FigureBasis.Stay,
        Read = network => network.MeanJobs,
        Measurement = new(MeasurementKind.JobTime, Total.JobTime, Total.Duration),
        Bound = FigureBound.SumOfNodes,
        Summand = NodeFigures.MeanJobs,
    };

    public static readonly Figure<NetworkAnalysis> ResponseTime = new()
    {
        Name = Subject.ResponseTime,
        Documentation = "The mean time from entry to exit; in a closed network, of a cycle without think time.",
        TimePower = 1,
        Basis = FigureBasis.Stay,
        Read = network => network.ResponseTime,
        Measurement = new(MeasurementKind.JobTime, Total.JobTime, Total.Entries),
        Bound = FigureBound.SumOfNodes,
        Summand = NodeFigures.ResidenceTime,
    };

    public static readonly Figure<NetworkAnalysis> Headroom = new()
    {
        Name = "headroom",
        Documentation = "The factor by which all sources can grow before a node saturates.",
        TimePower = 0,
        Basis = FigureBasis.Flows,
        Needs = Features.Sources,
        Absence = NetworkAnalysis.NoHeadroom,
        Read = network => network.Headroom,
        Measurement = Measurement.Known,
        Bound = FigureBound.SaturationOverArrivals,
    };

    public static readonly Figure<NetworkAnalysis> MaxArrivalRate = new()
    {
        Name = "maxArrivalRate",
        Documentation = "The total arrival rate at which the first node saturates.",
        TimePower = -1,
        Basis = FigureBasis.Flows,
        Needs = Features.Sources,
        Absence = NetworkAnalysis.NoHeadroom,
        Read = network => network.MaxArrivalRate,
        Measurement = Measurement.Known,
        Bound = FigureBound.Saturation,
    };

    /// <summary>In the order in which JSON and CSV give them.</summary>
    public static readonly Figure<NetworkAnalysis>[] All =
    [
        IsStable,
        IsExact,
        Throughput,
        MeanJobs,
        ResponseTime,
        Headroom,
        MaxArrivalRate,
    ];
}
