using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Fits values to the dimension that they need, and keeps track of the bare numbers that this gives a unit to.
/// </summary>
internal sealed class UnitChecker(TimeUnit? declaredUnit)
{
    private readonly List<BareUse> _bareUses = [];
    private readonly Dictionary<int, Dimension> _parameterRoles = [];

    public TimeUnit Unit { get; } = declaredUnit ?? TimeUnit.Second;

    /// <summary>The first literal that has a unit.</summary>
    public SourceSpan? FirstQuantity { get; set; }

    /// <summary>Whether a bare parameter stands for a rate or a time, as far as its uses show.</summary>
    public Dimension? RoleOf(int parameter) => _parameterRoles.TryGetValue(parameter, out Dimension role) ? role : null;

    public bool TryFit(Operand value, Dimension needed)
    {
        if (value.Dimension.Power == needed.Power)
        {
            return true;
        }

        if (!value.Dimension.IsBare)
        {
            return false;
        }

        // Zero is the same in every unit.
        if (!value.Term.Is(0))
        {
            _bareUses.Add(new BareUse(value.Span, value.Term, needed));
        }

        Term unscaled = WithoutConstantFactor(value.Term);
        if (unscaled.Op == Op.Parameter)
        {
            _parameterRoles[unscaled.Index] = needed;
        }

        return true;
    }

    /// <summary>
    /// Reports the bare numbers since the last call, if other numbers have units and the file names none.
    /// </summary>
    public void ReportAmbiguousNumbers(DiagnosticBag diagnostics)
    {
        if (declaredUnit is null && FirstQuantity is { } quantity)
        {
            HashSet<Term> reported = [];
            foreach (BareUse use in _bareUses)
            {
                if (use.Term.IsConstant || reported.Add(use.Term))
                {
                    diagnostics.ReportBareNumber(use.Span, use.Role, quantity);
                }
            }
        }

        _bareUses.Clear();
    }

    private static Term WithoutConstantFactor(Term term) =>
        term is { Op: Op.Multiply, Operands: [{ IsConstant: true }, var factor] } ? factor : term;

    private readonly record struct BareUse(SourceSpan Span, Term Term, Dimension Role);
}
