namespace JacksonDsl.Cli.Rendering;

/// <summary>One point of a sweep. An invalid one has a message instead of a result.</summary>
internal sealed record SweepPoint(double[] Arguments, string Status, AnalysisResult? Result, string? Message)
{
    /// <summary>Set now and then, so that the rows of a slow sweep do not sit in a buffer.</summary>
    public bool FlushesOutput { get; init; }
}
