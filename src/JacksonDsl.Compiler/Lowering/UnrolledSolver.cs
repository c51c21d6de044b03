using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// A stable open network with the product form as straight-line arithmetic. Emitters print it as scalar code, as
/// vector code and as its derivative.
/// </summary>
/// <param name="Steps">The guards, names and comments.</param>
/// <param name="Arrivals">The total arrival rate.</param>
/// <param name="Visits">For each node, the mean visits by one job.</param>
/// <param name="Demands">For each node, visits over capacity.</param>
/// <param name="ResponseTime">The mean time from entry to exit.</param>
internal sealed record UnrolledSolver(StepList Steps, Term Arrivals, Term[] Visits, Term[] Demands, Term ResponseTime)
    : UnrolledNetwork(Steps, Demands)
{
    /// <summary>Null for a plain network.</summary>
    public UnrolledClasses? Classes { get; init; }

    /// <summary>The classes with a response time that is not simply the network's.</summary>
    public IEnumerable<UnrolledStart> TimedStarts =>
        Classes?.Starts.Where(start => start.ResponseTime != ResponseTime) ?? [];

    public override IEnumerable<Term> Results => [.. TimedStarts.Select(start => start.ResponseTime), ResponseTime];
}
