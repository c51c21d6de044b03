using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds constants that stand for a parameter's value: its default, the ends of its range, and what the tool is given for it.</summary>
internal sealed class ArgumentBinder(BindingContext context)
{
    public static bool FitsInt(double value) => Rounding.IsWhole(value) && Math.Abs(value) <= int.MaxValue;

    public BoundValue? BindConstant(Expression expression, string subject)
    {
        BoundValue? bound = context.In(Place.Definition).Bind(expression);
        if (bound is { Term.IsConstant: false })
        {
            context.Diagnostics.Report(
                Rule.ImpossibleValue,
                expression.Span,
                $"{subject} must be a constant, and '{expression.Span.Excerpt}' is not. For a value that follows from others, use 'let'."
            );
            return null;
        }

        return bound;
    }

    /// <summary>A value in the unit of the parameter's default, which is also what a bare number is taken to be in.</summary>
    /// <param name="expression">The value.</param>
    /// <param name="parameter">The parameter.</param>
    /// <param name="role">What a parameter without a unit is used as, if that is a rate or a time.</param>
    public double? Bind(Expression expression, ParameterDefinition parameter, Dimension? role = null)
    {
        if (BindConstant(expression, $"A value for '{parameter.Name}'") is not { } bound)
        {
            return null;
        }

        Dimension dimension =
            parameter.Unit is null ? role ?? Dimension.Number
            : parameter.IsRate ? Dimension.Rate
            : Dimension.Time;
        if (bound.Dimension.Power != dimension.Power && !bound.Dimension.IsBare)
        {
            context.Diagnostics.Report(
                Rule.WrongUnit,
                expression.Span,
                $"'{parameter.Name}' is {dimension}, like its default {parameter.Format(parameter.Default)}, and '{expression.Span.Excerpt}' is {bound.Dimension}."
            );
            return null;
        }

        // A literal converts straight to the parameter's unit, so that it is not rounded on the way through the network's.
        (double value, TimeUnit from) = expression is QuantityExpression quantity
            ? (quantity.Value, quantity.Unit)
            : (bound.Term.Value, context.Units.Unit);
        TimeUnit to = parameter.Unit ?? context.Units.Unit;
        value =
            bound.Dimension.Power == 0 ? value
            : bound.Dimension.Power < 0 ? to.Convert(value, from)
            : from.Convert(value, to);
        if (!Rounding.IsFinite(value) || (parameter.IsWhole && !FitsInt(value = Rounding.SnapToWhole(value))))
        {
            context.Diagnostics.Report(
                Rule.ImpossibleValue,
                expression.Span,
                $"'{parameter.Name}' cannot be {parameter.Format(value)}. It needs a {(parameter.IsWhole ? "whole number that fits an int" : "finite number")}."
            );
            return null;
        }

        return value;
    }
}
