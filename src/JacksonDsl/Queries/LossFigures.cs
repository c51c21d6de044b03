namespace JacksonDsl.Queries;

/// <summary>
/// The figures of lost jobs. Any query may ask for them, but results list them only where jobs can be lost.
/// </summary>
internal static class LossFigures
{
    private const string Loss = "lossProbability";

    public static readonly Figure<NetworkAnalysis> OfNetwork = Share<NetworkAnalysis>(
        Loss,
        "The share of new jobs that are lost anywhere.",
        network => network.LossProbability,
        new(MeasurementKind.JobShare, Total.Losses, Total.Entries)
    );

    public static readonly Figure<ClassMetrics> OfClass = Share<ClassMetrics>(
        Loss,
        "The share of the jobs that enter as this class which are lost anywhere.",
        jobClass => jobClass.LossProbability,
        OfNetwork.Measurement
    );

    public static readonly Figure<NodeMetrics> OfNode = Share<NodeMetrics>(
        Loss,
        "The share of arrivals that are refused, give up or are cancelled.",
        node => node.LossProbability,
        new(MeasurementKind.JobShare, Total.Losses, Total.Arrivals)
    );

    public static readonly Figure<NodeMetrics> Abandon = Share<NodeMetrics>(
        "abandonProbability",
        "The share of arrivals that give up waiting.",
        node => node.AbandonProbability,
        new(MeasurementKind.JobShare, Total.Abandons, Total.Arrivals)
    );

    public static readonly Figure<PairMetrics> OfPair = Share<PairMetrics>(
        Loss,
        "The share of this class's arrivals that are refused, give up or are cancelled.",
        pair => pair.LossProbability,
        OfNode.Measurement
    );

    private static Figure<T> Share<T>(
        string name,
        string documentation,
        Func<T, double> read,
        Measurement measurement
    ) =>
        new()
        {
            Name = name,
            Documentation = documentation,
            TimePower = 0,
            Basis = FigureBasis.Loss,
            Read = read,
            Measurement = measurement,
            Bound = FigureBound.None,
        };
}
