using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds the requirements and the objective.</summary>
internal sealed class GoalBinder(BindingContext context)
{
    private readonly ExpressionBinder _binder = context.In(Place.Query);

    public List<(SourceSpan Span, Requirement Requirement)> Requirements { get; } = [];

    public (SourceSpan Span, Objective Objective)? Objective { get; private set; }

    /// <summary>How many errors the goals have. These leave the network itself valid, so it is still solved and checked.</summary>
    public int ErrorCount { get; private set; }

    public void Bind(NetworkSyntax syntax)
    {
        int before = context.Diagnostics.ErrorCount;
        foreach (Expression condition in syntax.Requirements)
        {
            if (
                (condition is ComparisonExpression comparison ? BindComparison(comparison) : BindFlag(condition)) is
                { } requirement
            )
            {
                Requirements.Add((condition.Span, requirement));
            }
        }

        if (syntax.Objectives is [var first, ..] && _binder.BindMeasure(first.Value) is { } measure)
        {
            Objective = (first.Value.Span, new Objective(measure, first.IsMaximum));
        }

        foreach (ObjectiveDeclaration second in syntax.Objectives.Skip(1))
        {
            context.MarkUsed(second.Value);
            context.Diagnostics.Report(
                Rule.Duplicate,
                second.Span,
                "A network has one objective, and this is a second. Combine the two, or turn one into a requirement."
            );
        }

        ErrorCount = context.Diagnostics.ErrorCount - before;
    }

    private Requirement? BindFlag(Expression condition)
    {
        switch (condition.IsWord("stable") ? _binder.BindFlag(condition, "isStable") : _binder.BindMeasure(condition))
        {
            case { IsFlag: true } value:
                var one = new Measure("true", context.Terms.One, 0, context.Queries);
                return new Requirement(
                    value,
                    Comparison.AtLeast,
                    one,
                    Excess(condition, value, Comparison.AtLeast, one)
                );
            case not null:
                context.Diagnostics.Report(
                    Rule.Syntax,
                    condition.Span,
                    $"A requirement is a comparison, or 'stable'. Compare '{condition.Span.Excerpt}' with a limit, using <, <=, > or >=."
                );
                return null;
            default:
                return null;
        }
    }

    private Requirement? BindComparison(ComparisonExpression condition)
    {
        if (
            (_binder.Bind(condition.Left), _binder.Bind(condition.Right)) is not ({ } left, { } right)
            || _binder.Unify(left, condition.Left.Span, right, condition.Right.Span) is not { } dimension
        )
        {
            return null;
        }

        if (condition.Operator == TokenKind.Equal)
        {
            context.Diagnostics.Report(
                Rule.Syntax,
                condition.Span,
                "A requirement compares with <, <=, > or >=. Results are real numbers, so '=' would almost never hold."
            );
            return null;
        }

        bool isSwapped =
            (left.Term.IsConstant && !right.Term.IsConstant) || (right.Term.UsesResults && !left.Term.UsesResults);
        (Measure first, Measure second) = (
            _binder.ToMeasure(condition.Left, left with { Dimension = dimension }),
            _binder.ToMeasure(condition.Right, right with { Dimension = dimension })
        );
        (Measure value, Measure limit) = isSwapped ? (second, first) : (first, second);
        Comparison comparison = ExpressionBinder.ComparisonOf(condition.Operator, isSwapped);
        return new Requirement(value, comparison, limit, Excess(condition, value, comparison, limit));
    }

    private Measure Excess(Expression condition, Measure value, Comparison comparison, Measure limit)
    {
        Term excess = comparison is Comparison.Less or Comparison.AtMost
            ? context.Terms.Subtract(value.Term, limit.Term)
            : context.Terms.Subtract(limit.Term, value.Term);
        return _binder.ToMeasure(condition, new BoundValue(excess, new Dimension(value.TimePower)));
    }
}
