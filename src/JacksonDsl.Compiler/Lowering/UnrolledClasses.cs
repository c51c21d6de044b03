using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>What an unrolled network with a class topology has by class and by pair.</summary>
/// <param name="Starts">The classes that jobs enter as.</param>
/// <param name="Pairs">One for each pair. These terms are worked out as they are read, from what is kept.</param>
internal sealed record UnrolledClasses(IReadOnlyList<UnrolledStart> Starts, UnrolledPair[] Pairs);

/// <summary>The jobs that enter as one class.</summary>
internal sealed record UnrolledStart(int Class, Term Arrivals, Term ResponseTime);

/// <param name="Visits">The visits by one job of the chain.</param>
/// <param name="ChainArrivals">The rate of those jobs.</param>
/// <param name="VisitsOfAnyJob">The visits by one job of the network.</param>
/// <param name="Time">The mean service time; not used at a state-dependent node.</param>
internal sealed record UnrolledPair(Term Visits, Term ChainArrivals, Term VisitsOfAnyJob, Term Time);
