using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>A closed network, unrolled as far as the inputs of its convolution.</summary>
/// <param name="Steps">The guards, names and comments.</param>
/// <param name="Demands">For each node, visits over capacity.</param>
/// <param name="Population">The number of jobs.</param>
/// <param name="Servers">The servers of each pool. <see cref="UnrolledNetwork.Peaks"/> has their demands.</param>
/// <param name="Delay">The time in one cycle at the nodes with infinite servers.</param>
/// <param name="CountedDelay">The part of that which is not think time.</param>
internal sealed record UnrolledCycle(
    StepList Steps,
    Term[] Demands,
    Term Population,
    Term[] Servers,
    Term Delay,
    Term CountedDelay
) : UnrolledNetwork(Steps, Demands)
{
    public override IEnumerable<Term> Results => [Population, Delay, CountedDelay, .. Peaks, .. Servers];
}
