using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The wording for expressions whose units, values or shape are wrong.</summary>
internal static class ExpressionErrors
{
    /// <param name="diagnostics">Receives the error.</param>
    /// <param name="found">The value.</param>
    /// <param name="expected">What it should be.</param>
    /// <param name="fixIfReciprocal">The edit for a rate where a time belongs, or the other way round.</param>
    public static void ReportWrongDimension(
        this DiagnosticBag diagnostics,
        Operand found,
        Expectation expected,
        Fix? fixIfReciprocal = null
    )
    {
        Advice advice;
        if (expected.IfReciprocal is not null && found.Dimension.Power == -expected.Dimension.Power)
        {
            advice = new Advice(expected.IfReciprocal, fixIfReciprocal);
        }
        else if (expected.Dimension.IsPlain)
        {
            advice = new Advice("Remove the unit, or divide by a value that has the same one.");
        }
        else
        {
            string example = expected.Dimension.Power > 0 ? "a time like 20ms" : "a rate like 120/s";
            advice = new Advice($"Write {example}.");
        }

        string problem =
            $"{expected.Subject} must be {expected.Dimension}, and '{found.Span.Excerpt}' is {found.Dimension}.";
        diagnostics.Report(Rule.WrongUnit, found.Span, problem, advice);
    }

    public static void ReportMixedDimensions(this DiagnosticBag diagnostics, Operand left, Operand right) =>
        diagnostics.Report(
            Rule.WrongUnit,
            right.Span,
            $"'{left.Span.Excerpt}' is {left.Dimension} and '{right.Span.Excerpt}' is {right.Dimension}, "
                + "so they cannot be added or compared. Check their units."
        );

    public static void ReportBareNumber(
        this DiagnosticBag diagnostics,
        SourceSpan span,
        Dimension role,
        SourceSpan quantity
    ) =>
        diagnostics.Report(
            Rule.WrongUnit,
            span,
            $"'{span.Excerpt}' stands for {role} but has no unit, while '{quantity.Excerpt}' has one. "
                + "Give it a unit, or say what bare numbers mean with a 'unit' statement."
        );

    public static void ReportAmbiguousM(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(Rule.WrongUnit, span, Units.AmbiguousM);

    public static void ReportRateOrDivision(this DiagnosticBag diagnostics, QuantityExpression quantity, Name declared)
    {
        string number = Numbers.Precise(quantity.Value);
        diagnostics.Report(
            Rule.WrongUnit,
            quantity.Span,
            $"'{quantity.Span.Excerpt}' could be a rate or a division by '{declared}'. "
                + $"Write '{number} per {quantity.Divisor}' or '{number} / ({declared})', or rename '{declared}'."
        );
    }

    public static void ReportExponentWithUnit(this DiagnosticBag diagnostics, Operand exponent) =>
        diagnostics.Report(
            Rule.WrongUnit,
            exponent.Span,
            $"An exponent must be a plain number, and '{exponent.Span.Excerpt}' is {exponent.Dimension}. "
                + "Use brackets if the unit belongs to the whole power."
        );

    public static void ReportVaryingExponent(this DiagnosticBag diagnostics, SourceSpan exponent, Dimension ofBase) =>
        diagnostics.Report(
            Rule.WrongUnit,
            exponent,
            $"The base is {ofBase}, so its exponent must be a constant. "
                + "Divide the base by a value with the same unit first."
        );

    public static void ReportArgumentWithUnit(this DiagnosticBag diagnostics, Name function, Operand argument) =>
        diagnostics.Report(
            Rule.WrongUnit,
            argument.Span,
            $"'{function}' needs a plain number, and '{argument.Span.Excerpt}' is {argument.Dimension}. "
                + "Divide it by a value with the same unit."
        );

    public static void ReportArgumentCount(this DiagnosticBag diagnostics, CallExpression call, string takes)
    {
        string message = $"'{call.Function}' takes {takes}, and has {call.Arguments.Count}.";
        if (call.Arguments.Count == 2)
        {
            message += " If that is a decimal comma, write a point.";
        }

        diagnostics.Report(Rule.Syntax, call.Span, message);
    }

    public static void ReportNotFinite(this DiagnosticBag diagnostics, SourceSpan span, double value)
    {
        string what = double.IsNaN(value) ? "not a number" : "infinite";
        diagnostics.Report(Rule.ImpossibleValue, span, $"'{span.Excerpt}' is {what}. Every value must be finite.");
    }

    public static void ReportMisplacedList(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "A list belongs only after 'rates ='. To group arithmetic, use round brackets."
        );

    public static void ReportMisplacedComparison(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "A comparison belongs only after 'require' or inside 'probability(...)'."
        );

    public static void ReportQuantileArguments(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "'quantile' takes a quantity and a probability, as in 'quantile(responseTime, 99%)'."
        );

    public static void ReportProbabilityArguments(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "'probability' takes comparisons, as in 'probability(App.jobs = 0, Db.jobs > 2)' "
                + "or 'probability(responseTime <= 1s)'."
        );

    public static void ReportJointTime(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.CannotEvaluate,
            span,
            "'probability' takes conditions on jobs, or one condition on a time. "
                + "No formula gives a time jointly with anything else."
        );

    public static void ReportExactTime(this DiagnosticBag diagnostics, SourceSpan span) =>
        diagnostics.Report(
            Rule.Syntax,
            span,
            "A time is exactly equal to a value above 0 with probability 0. Compare it with '<=' or '>'."
        );
}
