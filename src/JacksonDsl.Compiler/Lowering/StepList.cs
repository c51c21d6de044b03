using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// Arithmetic steps as they are built, with their guards and the names and comments that make them readable.
/// </summary>
internal sealed class StepList(TermPool terms)
{
    private readonly HashSet<Guard> _distinctGuards = [];

    public TermPool Terms => terms;

    public List<Guard> Guards { get; } = [];

    public IEnumerable<Term> GuardedValues => Guards.Select(guard => guard.Value);

    public Dictionary<Term, string> Names { get; } = [];

    public Dictionary<Term, string> Comments { get; } = [];

    /// <summary>A guard fails whatever the arguments are.</summary>
    public bool AlwaysFails { get; private set; }

    /// <summary>
    /// A list with the same names and the given guards, but no comments. Steps can be added to it without changing
    /// this one.
    /// </summary>
    public StepList CopyWith(IEnumerable<Guard> guards)
    {
        var copy = new StepList(terms);
        foreach (Guard guard in guards)
        {
            copy.Require(guard.Value, guard.Kind, guard.Limit);
        }

        foreach (KeyValuePair<Term, string> name in Names)
        {
            copy.Name(name.Key, name.Value);
        }

        return copy;
    }

    /// <summary>Names a step, unless it has a name already, and returns it.</summary>
    public Term Name(Term term, string name, string? comment = null)
    {
        if (term.Op is Op.Constant or Op.Parameter || Names.ContainsKey(term))
        {
            return term;
        }

        // The name of a pair has its class in brackets.
        Names.Add(term, name.Replace("[", "").Replace("]", ""));
        if (comment is not null)
        {
            Comments.Add(term, comment);
        }

        return term;
    }

    public void Require(Term term, GuardKind kind, double limit = 0)
    {
        var guard = new Guard(term, kind, limit);
        if (term.IsConstant)
        {
            AlwaysFails |= !guard.HoldsFor(term.Value);
        }
        else if (_distinctGuards.Add(guard))
        {
            Guards.Add(guard);
        }
    }

    public void RequireBetween(Term term, double low, double high)
    {
        Require(term, GuardKind.AtLeast, low);
        Require(term, GuardKind.AtMost, high);
    }

    public void RequireFinite(Term term) => RequireBetween(term, double.MinValue, double.MaxValue);

    /// <summary>
    /// Computes a sum once, under a name, so that later uses multiply one step instead of repeating its parts.
    /// </summary>
    public Linear Settle(Linear value, string name, string? comment = null)
    {
        if (value.IsConstant)
        {
            return value;
        }

        // With another factor, the step is not the value that the name stands for.
        Multiple settled = value.ToMultiple(terms);
        if (settled.Factor == 1)
        {
            Name(settled.Term, name, comment);
        }

        return Linear.Of(settled.Factor, settled.Term);
    }

    public Linear Multiply(Linear left, Linear right)
    {
        if (left.IsConstant)
        {
            return left.Constant * right;
        }

        if (right.IsConstant)
        {
            return right.Constant * left;
        }

        Multiple first = left.ToMultiple(terms);
        Multiple second = right.ToMultiple(terms);
        return Linear.Of(first.Factor * second.Factor, terms.Multiply(first.Term, second.Term));
    }

    public Linear Divide(Linear top, Linear bottom)
    {
        if (top.IsZero)
        {
            return top;
        }

        if (bottom.IsConstant)
        {
            return 1 / bottom.Constant * top;
        }

        Multiple dividend = top.ToMultiple(terms);
        Multiple divisor = bottom.ToMultiple(terms);
        return Linear.Of(dividend.Factor / divisor.Factor, terms.Divide(dividend.Term, divisor.Term));
    }
}
