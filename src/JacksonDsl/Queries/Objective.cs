namespace JacksonDsl.Queries;

/// <summary>What a plan makes as small, or as large, as it can.</summary>
internal sealed record Objective(Measure Measure, bool IsMaximum)
{
    /// <summary>The factor that turns the measure into a cost to minimize.</summary>
    public double Sign => IsMaximum ? -1 : 1;
}
