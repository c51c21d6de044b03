using JacksonDsl.Numerics;

namespace JacksonDsl.Planning;

/// <summary>One choice of arguments, and how it fares.</summary>
/// <param name="Arguments">A value for each parameter.</param>
/// <param name="Analysis">The solved network; null if it is invalid or could not be solved.</param>
/// <param name="Cost">The objective, negated if it is to be maximized.</param>
/// <param name="Margins">For each requirement, the room that is left.</param>
/// <param name="Shortfall">Null if the choice is feasible. Otherwise, more the further it is from being so.</param>
internal sealed record Candidate(
    double[] Arguments,
    NetworkAnalysis? Analysis,
    double Cost,
    double[] Margins,
    double? Shortfall
)
{
    /// <summary>The limit that kept this choice from being judged. It may be feasible for all that is known.</summary>
    public string? Obstacle { get; init; }

    public bool IsFeasible => Shortfall is null;

    public bool IsStable => Analysis?.IsStable == true;

    public static Candidate WithoutResult(double[] arguments) =>
        new(arguments, null, double.PositiveInfinity, [], double.PositiveInfinity);

    /// <summary>Feasible beats infeasible, then the lower cost wins, and of equal costs the lower time.</summary>
    public bool IsBetterThan(Candidate? other, double tolerance = Rounding.Tolerance)
    {
        if (other is null)
        {
            return true;
        }

        if (IsFeasible != other.IsFeasible)
        {
            return IsFeasible;
        }

        if (!IsFeasible)
        {
            return Shortfall < other.Shortfall;
        }

        if (CostsTheSameAs(other, tolerance))
        {
            return Analysis!.ResponseTime < other.Analysis!.ResponseTime;
        }

        return Cost < other.Cost;
    }

    private bool CostsTheSameAs(Candidate other, double tolerance) =>
        Cost == other.Cost
        || (Rounding.IsFinite(other.Cost) && Math.Abs(Cost - other.Cost) <= tolerance * Math.Abs(other.Cost));
}
