namespace JacksonDsl.Queries;

/// <summary>The figures of a class.</summary>
internal static class ClassFigures
{
    public static readonly Figure<ClassMetrics> Throughput = new()
    {
        Name = "throughput",
        Documentation =
            "The rate at which jobs that enter as this class leave; for a closed class, that of its cycles.",
        TimePower = -1,
        Basis = FigureBasis.Flows,
        Read = jobClass => jobClass.Throughput,
        Measurement = new(MeasurementKind.Rate, Total.Departures, Total.Duration),
        Bound = FigureBound.Arrivals,
    };

    public static readonly Figure<ClassMetrics> MeanJobs = new()
    {
        Name = "meanJobs",
        Documentation = "The mean number of jobs that have this class.",
        TimePower = 0,
        Basis = FigureBasis.Stay,
        Read = jobClass => jobClass.MeanJobs,
        Measurement = new(MeasurementKind.JobTime, Total.JobTime, Total.Duration),
        Bound = FigureBound.SumOfNodes,
    };

    public static readonly Figure<ClassMetrics> ResponseTime = new()
    {
        Name = Subject.ResponseTime,
        Documentation =
            "The mean time from entry to exit of jobs that enter as this class; for a closed class, of a cycle "
            + "without think time.",
        TimePower = 1,
        Basis = FigureBasis.Stay,
        Read = jobClass => jobClass.ResponseTime,
        Measurement = new(MeasurementKind.JobTime, Total.JobTime, Total.Entries),
        Bound = FigureBound.SumOfNodes,
    };

    /// <summary>In the order in which JSON and CSV give them.</summary>
    public static readonly Figure<ClassMetrics>[] All = [Throughput, MeanJobs, ResponseTime];

    /// <summary>Whether only a class with a source or a population has the figure.</summary>
    public static bool NeedsStart(Figure figure) => figure != MeanJobs;
}
