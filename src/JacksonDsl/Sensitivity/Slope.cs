namespace JacksonDsl.Sensitivity;

/// <summary>Why a slope cannot be given.</summary>
internal enum SlopeGap
{
    None,

    /// <summary>The network next to this one is invalid or unstable, or its response time jumps.</summary>
    NoNeighbour,

    /// <summary>No method solves the network next to this one.</summary>
    NeedsSimulation,
}

/// <summary>How the response time changes with one parameter, or why that is not known.</summary>
internal sealed record Slope(double? Value, SlopeGap Gap, string? Message)
{
    public static Slope Of(double value) => new(value, SlopeGap.None, null);
}
