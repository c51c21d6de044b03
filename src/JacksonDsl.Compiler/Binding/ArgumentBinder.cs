using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Binds constants that stand for a parameter's value: its default, the ends of its range, and what the tool is given.
/// </summary>
internal sealed class ArgumentBinder(BindingContext context)
{
    public static bool FitsInt(double value) => Rounding.IsWhole(value) && Math.Abs(value) <= int.MaxValue;

    public BoundValue? BindConstant(Expression expression, string subject)
    {
        BoundValue? bound = context.For(ExpressionRole.Definition).Bind(expression);
        if (bound is { Term.IsConstant: false })
        {
            context.Diagnostics.ReportNotConstant(expression.Span, subject);
            return null;
        }

        return bound;
    }

    /// <summary>A value in the unit of the parameter's default, which a bare number is also taken to be in.</summary>
    /// <param name="expression">The value.</param>
    /// <param name="parameter">The parameter.</param>
    /// <param name="role">What a parameter without a unit is used as, if that is a rate or a time.</param>
    public double? Bind(Expression expression, ParameterDefinition parameter, Dimension? role = null)
    {
        if (BindConstant(expression, $"A value for '{parameter.Name}'") is not { } bound)
        {
            return null;
        }

        Dimension needed = DimensionOf(parameter, role);
        if (bound.Dimension.Power != needed.Power && !bound.Dimension.IsBare)
        {
            context.Diagnostics.ReportArgumentDimension(new Operand(bound, expression.Span), parameter, needed);
            return null;
        }

        double value = Convert(expression, bound, parameter.Unit ?? context.Units.Unit);
        if (parameter.IsWhole && Rounding.IsFinite(value))
        {
            value = Rounding.SnapToWhole(value);
        }

        if (!Rounding.IsFinite(value) || (parameter.IsWhole && !FitsInt(value)))
        {
            context.Diagnostics.ReportImpossibleArgument(expression.Span, parameter, value);
            return null;
        }

        return value;
    }

    private static Dimension DimensionOf(ParameterDefinition parameter, Dimension? role)
    {
        if (parameter.Unit is null)
        {
            return role ?? Dimension.Number;
        }

        return parameter.IsRate ? Dimension.Rate : Dimension.Time;
    }

    private double Convert(Expression expression, BoundValue bound, TimeUnit target)
    {
        double value = bound.Term.Value;
        if (bound.Dimension.IsPlain)
        {
            return value;
        }

        // A literal converts straight to the target, so that it is not rounded on the way through the network's unit.
        TimeUnit unit = context.Units.Unit;
        if (expression.Unwrapped is QuantityExpression literal)
        {
            value = literal.Value;
            unit = literal.Unit;
        }

        bool isRate = bound.Dimension.Power < 0;
        return isRate ? target.Convert(value, unit) : unit.Convert(value, target);
    }
}
