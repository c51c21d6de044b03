using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds the requirements and the objective.</summary>
internal sealed class GoalBinder(BindingContext context)
{
    private readonly ExpressionBinder _binder = context.For(ExpressionRole.Query);

    public BoundGoals Bind(NetworkSyntax syntax)
    {
        int errorsBefore = context.Diagnostics.ErrorCount;
        List<BoundRequirement> requirements = [];
        foreach (RequirementDeclaration declaration in syntax.Requirements)
        {
            if (BindRequirement(declaration) is { } requirement)
            {
                requirements.Add(new BoundRequirement(declaration.Condition.Span, requirement));
            }
        }

        BoundObjective? objective = BindObjective(syntax.Objectives);
        return new BoundGoals(requirements, objective, context.Diagnostics.ErrorCount - errorsBefore);
    }

    /// <summary>A requirement reads as a value and then its limit, whichever way round it was written.</summary>
    private static bool IsLimitFirst(Term left, Term right) =>
        (left.IsConstant && !right.IsConstant) || (right.UsesResults && !left.UsesResults);

    private BoundObjective? BindObjective(IReadOnlyList<ObjectiveDeclaration> declarations)
    {
        BoundObjective? objective = null;
        if (declarations is [var first, ..] && _binder.BindMeasure(first.Value) is { } measure)
        {
            objective = new BoundObjective(first.Value.Span, new Objective(measure, first.IsMaximum));
        }

        foreach (ObjectiveDeclaration second in declarations.Skip(1))
        {
            context.MarkUsed(second.Value);
            context.Diagnostics.ReportSecondObjective(second.Span);
        }

        return objective;
    }

    private Requirement? BindRequirement(RequirementDeclaration declaration)
    {
        Expression condition = declaration.Condition;
        if (condition is ComparisonExpression comparison)
        {
            return BindComparison(comparison);
        }

        if (declaration.IsStability)
        {
            return RequireTrue(condition, _binder.BindFlag(condition, NetworkFigures.IsStable.Name));
        }

        if (_binder.BindMeasure(condition) is not { } value)
        {
            return null;
        }

        if (!value.IsFlag)
        {
            context.Diagnostics.ReportNotACondition(condition.Span);
            return null;
        }

        return RequireTrue(condition, value);
    }

    private Requirement RequireTrue(Expression condition, Measure flag)
    {
        var one = new Measure("true", context.Terms.One, 0, context.Queries);
        return Require(condition, flag, Comparison.AtLeast, one);
    }

    private Requirement? BindComparison(ComparisonExpression condition)
    {
        BoundValue? boundLeft = _binder.Bind(condition.Left);
        BoundValue? boundRight = _binder.Bind(condition.Right);
        if (boundLeft is null || boundRight is null)
        {
            return null;
        }

        var left = new Operand(boundLeft.Value, condition.Left.Span);
        var right = new Operand(boundRight.Value, condition.Right.Span);
        if (_binder.Unify(left, right) is not { } dimension)
        {
            return null;
        }

        if (condition.Operator == TokenKind.Equal)
        {
            context.Diagnostics.ReportRequiredEquality(condition.Span);
            return null;
        }

        Measure value = _binder.ToMeasure(condition.Left, new BoundValue(left.Term, dimension));
        Measure limit = _binder.ToMeasure(condition.Right, new BoundValue(right.Term, dimension));
        bool isSwapped = IsLimitFirst(left.Term, right.Term);
        if (isSwapped)
        {
            (value, limit) = (limit, value);
        }

        return Require(condition, value, ExpressionBinder.ComparisonOf(condition.Operator, isSwapped), limit);
    }

    private Requirement Require(Expression condition, Measure value, Comparison comparison, Measure limit)
    {
        var excess = new BoundValue(Excess(value.Term, comparison, limit.Term), new Dimension(value.TimePower));
        return new Requirement(value, comparison, limit, _binder.ToMeasure(condition, excess));
    }

    /// <summary>How far a value is on the wrong side of its limit.</summary>
    private Term Excess(Term value, Comparison comparison, Term limit)
    {
        bool isUpperLimit = comparison is Comparison.Less or Comparison.AtMost;
        return isUpperLimit ? context.Terms.Subtract(value, limit) : context.Terms.Subtract(limit, value);
    }
}
