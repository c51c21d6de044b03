using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Fits values to the dimension that their place needs, and keeps track of the bare numbers that this gives a unit to.</summary>
internal sealed class UnitChecker(TimeUnit? declaredUnit)
{
    private readonly List<(SourceSpan Span, Term Term, Dimension Dimension)> _bareUses = [];
    private readonly Dictionary<int, Dimension> _parameterRoles = [];

    public TimeUnit Unit { get; } = declaredUnit ?? TimeUnit.Second;

    /// <summary>The first literal that has a unit.</summary>
    public SourceSpan? FirstQuantity { get; set; }

    /// <summary>Whether a bare parameter stands for a rate or a time, as far as its uses show.</summary>
    public Dimension? RoleOf(int parameter) => _parameterRoles.TryGetValue(parameter, out Dimension role) ? role : null;

    public bool TryFit(BoundValue value, Dimension needed, SourceSpan span)
    {
        if (value.Dimension.Power == needed.Power || !value.Dimension.IsBare)
        {
            return value.Dimension.Power == needed.Power;
        }

        // Zero is the same in every unit.
        if (!value.Term.Is(0))
        {
            _bareUses.Add((span, value.Term, needed));
        }

        Term scaled = value.Term is { Op: Op.Multiply, Operands: [{ IsConstant: true }, var factor] }
            ? factor
            : value.Term;
        if (scaled.Op == Op.Parameter)
        {
            _parameterRoles[scaled.Index] = needed;
        }

        return true;
    }

    public void ReportAmbiguousNumbers(DiagnosticBag diagnostics)
    {
        HashSet<Term> reported = [];
        foreach ((SourceSpan span, Term term, Dimension dimension) in _bareUses)
        {
            if (declaredUnit is null && FirstQuantity is { } quantity && (term.IsConstant || reported.Add(term)))
            {
                diagnostics.Report(
                    Rule.WrongUnit,
                    span,
                    $"'{span.Excerpt}' stands for {dimension} but has no unit, while '{quantity.Excerpt}' has one. Give it a unit, or say what bare numbers mean with a 'unit' statement."
                );
            }
        }

        _bareUses.Clear();
    }
}
