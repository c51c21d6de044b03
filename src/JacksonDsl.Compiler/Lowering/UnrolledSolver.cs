using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// A stable open Jackson network as straight-line arithmetic. Emitters print it as scalar code, as vector code and as
/// its derivative.
/// </summary>
/// <param name="Steps">The guards, names and comments.</param>
/// <param name="Arrivals">The total arrival rate.</param>
/// <param name="Visits">For each node, the mean visits by one job.</param>
/// <param name="Demands">For each node, visits over capacity.</param>
/// <param name="ResponseTime">The mean time from entry to exit.</param>
internal sealed record UnrolledSolver(StepList Steps, Term Arrivals, Term[] Visits, Term[] Demands, Term ResponseTime)
    : UnrolledNetwork(Steps, Demands)
{
    public override IEnumerable<Term> Results => [ResponseTime];
}
