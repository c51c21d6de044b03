using JacksonDsl.Numerics;

namespace JacksonDsl.Queries;

/// <summary>A value, or the reason why there is none.</summary>
internal readonly record struct Answer(double Value, string? Refusal)
{
    /// <summary>The value, or null if it was refused.</summary>
    public double? OrNull => Refusal is null ? Value : null;

    public static Answer Of(double value) => new(value, null);

    public static Answer Refused(string reason) => new(double.NaN, reason);

    /// <summary>Does work that a formula may find it cannot finish only when it is under way.</summary>
    public static Answer Attempt(Func<double> work)
    {
        try
        {
            return Of(work());
        }
        catch (Exception limit) when (limit is NotSupportedException or SolverLimitException)
        {
            return Refused(limit.Message);
        }
    }
}
