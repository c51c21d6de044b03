using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>Arithmetic steps as they are built, with their guards and the names and comments that make them readable.</summary>
internal sealed class StepList(TermPool terms)
{
    private readonly HashSet<Guard> _distinctGuards = [];

    public TermPool Terms => terms;

    public List<Guard> Guards { get; } = [];

    public Dictionary<Term, string> Names { get; } = [];

    public Dictionary<Term, string> Comments { get; } = [];

    /// <summary>A guard fails whatever the arguments are.</summary>
    public bool AlwaysFails { get; private set; }

    /// <summary>A list that more steps can be added to without changing this one.</summary>
    public StepList Copy(Predicate<Guard>? keeps = null)
    {
        var copy = new StepList(terms);
        Guards.FindAll(keeps ?? (_ => true)).ForEach(guard => copy.Require(guard.Value, guard.Test, guard.Limit));
        Names.ToList().ForEach(name => copy.Name(name.Key, name.Value));
        return copy;
    }

    /// <summary>Names a step, unless it has a name already.</summary>
    public Term Name(Term term, string name, string? comment = null)
    {
        if (term.Op is not (Op.Constant or Op.Parameter) && !Names.ContainsKey(term))
        {
            Names.Add(term, name);
            if (comment is not null)
            {
                Comments.Add(term, comment);
            }
        }

        return term;
    }

    public void Require(Term term, Test test, double limit = 0)
    {
        var guard = new Guard(term, test, limit);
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
        Require(term, Test.AtLeast, low);
        Require(term, Test.AtMost, high);
    }

    /// <summary>Computes a sum once, under a name, so that later uses multiply one step instead of repeating its parts.</summary>
    public Linear Settle(Linear value, string name, string? comment = null)
    {
        (double factor, Term term) = Factor(value);
        return value.IsConstant ? value : new Linear(0, [(factor, factor == 1 ? Name(term, name, comment) : term)]);
    }

    public Linear Multiply(Linear left, Linear right)
    {
        if (left.IsConstant || right.IsConstant)
        {
            return left.IsConstant ? left.Constant * right : right.Constant * left;
        }

        ((double leftFactor, Term leftTerm), (double rightFactor, Term rightTerm)) = (Factor(left), Factor(right));
        return new Linear(0, [(leftFactor * rightFactor, terms.Multiply(leftTerm, rightTerm))]);
    }

    public Linear Divide(Linear top, Linear bottom)
    {
        if (bottom.IsConstant || top.IsZero)
        {
            return top.IsZero ? top : 1 / bottom.Constant * top;
        }

        ((double topFactor, Term topTerm), (double bottomFactor, Term bottomTerm)) = (
            top.IsConstant ? (top.Constant, terms.One) : Factor(top),
            Factor(bottom)
        );
        return new Linear(0, [(topFactor / bottomFactor, terms.Divide(topTerm, bottomTerm))]);
    }

    /// <summary>Combines terms in pairs, so that the chain of steps that wait for each other is short.</summary>
    public Term Balanced(Op op, IReadOnlyList<Term> items) =>
        items.Count == 1
            ? items[0]
            : terms.Make(
                op,
                Balanced(op, [.. items.Take((items.Count + 1) / 2)]),
                Balanced(op, [.. items.Skip((items.Count + 1) / 2)])
            );

    /// <summary>A value as a constant times one step.</summary>
    public (double Factor, Term Term) Factor(Linear value) =>
        value is { Constant: 0, Parts: [var only] } ? only : (1, value.ToTerm(terms));
}
