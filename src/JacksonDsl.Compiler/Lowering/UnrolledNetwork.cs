using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The straight-line part of solving a network.</summary>
/// <param name="Steps">The guards, names and comments.</param>
/// <param name="Demands">For each node, visits over capacity.</param>
internal abstract record UnrolledNetwork(StepList Steps, Term[] Demands)
{
    private Tape? _tape;

    /// <summary>The demands that can be the highest.</summary>
    public required IReadOnlyList<Term> Peaks { get; init; }

    /// <summary>The steps that a result keeps, so that any node's figures follow in a step or two.</summary>
    public required Term[] Kept { get; init; }

    public abstract IEnumerable<Term> Results { get; }

    /// <summary>The steps that the guards and the results need.</summary>
    public Tape Tape => _tape ??= new Tape(Steps.GuardedValues.Concat(Results));

    /// <summary>Those of some terms that are worth keeping, each once.</summary>
    public static Term[] Worked(IEnumerable<Term> terms) =>
        [.. terms.Where(term => term.Op is not (Op.Constant or Op.Parameter)).Distinct()];
}
