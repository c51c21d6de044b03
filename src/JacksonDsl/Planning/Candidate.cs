using JacksonDsl.Numerics;

namespace JacksonDsl.Planning;

/// <summary>One choice of arguments, and how it fares.</summary>
/// <param name="Arguments">A value for each parameter.</param>
/// <param name="Analysis">The solved network; null if it is invalid.</param>
/// <param name="Cost">The objective, negated if it is to be maximized.</param>
/// <param name="Margins">For each requirement, the room that is left.</param>
/// <param name="Shortfall">Null if the choice is feasible. Otherwise, more the further it is from being so.</param>
internal sealed record Candidate(double[] Arguments, NetworkAnalysis? Analysis, double Cost, double[] Margins, double? Shortfall)
{
    public bool IsFeasible => Shortfall is null;

    public bool IsStable => Analysis?.IsStable == true;

    /// <summary>Feasible beats infeasible, then the lower cost wins, and of equal costs the lower response time.</summary>
    public bool IsBetterThan(Candidate? other, double tolerance = Rounding.Tolerance) =>
        other is null || (!IsFeasible || !other.IsFeasible ? (Shortfall ?? -1) < (other.Shortfall ?? -1)
        : Cost == other.Cost || (Rounding.IsFinite(other.Cost) && Math.Abs(Cost - other.Cost) <= tolerance * Math.Abs(other.Cost)) ? Analysis!.ResponseTime < other.Analysis!.ResponseTime
        : Cost < other.Cost);
}
