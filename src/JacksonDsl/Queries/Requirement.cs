using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>The two sides of a requirement, evaluated.</summary>
internal readonly record struct Sides(double Value, double Limit);

/// <summary>A condition on results and parameters.</summary>
/// <param name="Value">The side that is reported, which is the one with results if only one has them.</param>
/// <param name="Comparison">How it must compare with the other.</param>
/// <param name="Limit">The other side.</param>
/// <param name="Excess">By how much the value is on the wrong side of the limit. Its text is the condition.</param>
internal sealed record Requirement(Measure Value, Comparison Comparison, Measure Limit, Measure Excess)
{
    private const int FewestDigits = 4;
    private const int MostDigits = 12;

    public string Text => Excess.Text;

    public bool IsUpperLimit => Comparison is Comparison.Less or Comparison.AtMost;

    /// <summary>
    /// The room that is left, as a share of the limit: 0 where the two sides agree within rounding, and negative on
    /// the wrong side or where a side has no value.
    /// </summary>
    public Answer TryFindMargin(double[] arguments, NetworkAnalysis analysis)
    {
        Answer value = Value.TryEvaluate(arguments, analysis);
        if (value.Refusal is not null)
        {
            return value;
        }

        Answer limit = Limit.TryEvaluate(arguments, analysis);
        return limit.Refusal is null ? Answer.Of(Margin(value.Value, limit.Value)) : limit;
    }

    public bool Accepts(double margin) =>
        margin > 0 || (margin == 0 && Comparison is Comparison.AtMost or Comparison.AtLeast);

    /// <summary>Returns null if the requirement is met.</summary>
    /// <exception cref="NotSupportedException">No method gives one of its sides.</exception>
    public UnmetRequirement? Check(double[] arguments, NetworkAnalysis analysis) =>
        Check(Evaluate(arguments, analysis), analysis);

    /// <exception cref="NotSupportedException">No method gives one of its sides.</exception>
    public Sides Evaluate(double[] arguments, NetworkAnalysis analysis) =>
        new(Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis));

    /// <summary>The value alone, with enough digits to tell it from the limit.</summary>
    public string FormatValue(Sides sides, NetworkAnalysis analysis)
    {
        if (Value.IsFlag)
        {
            return Value.Format(sides.Value, analysis.Network.Topology.Unit);
        }

        return Format(sides.Value, DigitsToTellApart(sides.Value, sides.Limit, analysis), analysis);
    }

    /// <summary>Returns null if the requirement is met.</summary>
    public UnmetRequirement? Check(Sides sides, NetworkAnalysis analysis)
    {
        (double value, double limit) = sides;
        if (Accepts(Margin(value, limit)))
        {
            return null;
        }

        string reason = $"{DescribeValue(value, limit, analysis)}.{Blame.For(Excess, analysis)}";
        string message = $"The requirement '{Text}' is not met: {reason}";
        return new(Text, value, limit, Excess.IsExact(analysis), message, reason);
    }

    /// <summary>A warning if it is met by an approximation whose error is more than the margin.</summary>
    public string? FindDoubt(double[] arguments, NetworkAnalysis analysis)
    {
        if (Excess.IsExact(analysis))
        {
            return null;
        }

        (double value, double limit) = Evaluate(arguments, analysis);
        if (!Accepts(Margin(value, limit)))
        {
            return null;
        }

        Interval values = ErrorRange.Of(Value, arguments, analysis);
        Interval limits = ErrorRange.Of(Limit, arguments, analysis);
        double worstValue = IsUpperLimit ? values.High : values.Low;
        double worstLimit = IsUpperLimit ? limits.Low : limits.High;
        if (Accepts(Margin(worstValue, worstLimit)))
        {
            return null;
        }

        string cause = "The margin is within that method's possible error";
        if (limits.IsPoint && Rounding.IsFinite(worstValue))
        {
            cause += $", by which it could be {Format(worstValue, digits: 3, analysis)}";
        }

        // A simulation needs routes.
        string advice = analysis.Network.Features.HasFlag(Features.Visits) ? "" : " 'jnet simulate' settles it.";
        return $"The requirement '{Text}' may not be met: {DescribeValue(value, limit, analysis)}. {cause}.{advice}";
    }

    /// <summary>What the value is, with enough digits to tell it from the limit.</summary>
    public string DescribeValue(double[] arguments, NetworkAnalysis analysis) =>
        DescribeValue(Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis), analysis);

    private double Margin(double value, double limit) => Margin(value, limit, IsUpperLimit);

    /// <inheritdoc cref="TryFindMargin"/>
    public static double Margin(double value, double limit, bool isUpperLimit)
    {
        double margin = isUpperLimit ? limit - value : value - limit;
        if (limit != 0 && !double.IsInfinity(limit))
        {
            margin /= Math.Abs(limit);
        }

        if (double.IsNaN(margin))
        {
            return double.NegativeInfinity;
        }

        bool isWithinRounding = limit != 0 && Math.Abs(margin) <= Rounding.Tolerance;
        return isWithinRounding ? 0 : margin;
    }

    private string DescribeValue(double value, double limit, NetworkAnalysis analysis)
    {
        if (Value.IsFlag)
        {
            Figure flag = Value.Asked.Single().Figure!;
            bool isStability = flag == NetworkFigures.IsStable || flag == NodeFigures.IsStable;
            return isStability ? "the load is too high" : $"{Value.Text} is false";
        }

        int digits = DigitsToTellApart(value, limit, analysis);
        string reached = $"{Value.Text} is {Format(value, digits, analysis)}";
        if (!Limit.Term.IsConstant)
        {
            reached += $" and {Limit.Text} is {Format(limit, digits, analysis)}";
        }

        if (Excess.IsExact(analysis))
        {
            return reached;
        }

        return $"{reached}, by an approximation ({DescribeCause(analysis)})";
    }

    private string DescribeCause(NetworkAnalysis analysis)
    {
        if (Excess.Asked.Any(query => SignalError.AppliesTo(query, analysis)))
        {
            return "the times of the jobs that signals spare have no exact formula";
        }

        if (Excess.Asked.Any(query => query.RestsOnClassShares(analysis)))
        {
            return NetworkAnalysis.ClassSharesCause;
        }

        return analysis.WaitApproximation is null ? "jobs can overtake each other here" : analysis.ApproximationCause!;
    }

    private int DigitsToTellApart(double value, double limit, NetworkAnalysis analysis)
    {
        for (int digits = FewestDigits; digits <= MostDigits; digits++)
        {
            if (Format(value, digits, analysis) != Format(limit, digits, analysis))
            {
                return digits;
            }
        }

        return FewestDigits;
    }

    private string Format(double number, int digits, NetworkAnalysis analysis)
    {
        if (Limit.Text is [.., '%'] && Rounding.IsFinite(number))
        {
            return Numbers.Short(100 * number, digits) + "%";
        }

        return Excess.Format(number, analysis.Network.Topology.Unit, digits: digits);
    }
}
