using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>A condition on results and parameters.</summary>
/// <param name="Value">The side that is reported, which is the one with results if only one has them.</param>
/// <param name="Comparison">How it must compare with the other.</param>
/// <param name="Limit">The other side.</param>
/// <param name="Excess">By how much the value is on the wrong side of the limit. Its text is the whole condition.</param>
internal sealed record Requirement(Measure Value, Comparison Comparison, Measure Limit, Measure Excess)
{
    public string Text => Excess.Text;

    /// <summary>
    /// The room that is left, as a share of the limit: 0 where the two sides agree within rounding, and negative on the wrong
    /// side or where a side has no value.
    /// </summary>
    public double Margin(double[] arguments, NetworkAnalysis analysis) =>
        Margin(Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis));

    public bool Accepts(double margin) =>
        margin > 0 || (margin == 0 && Comparison is Comparison.AtMost or Comparison.AtLeast);

    /// <summary>Returns null if the requirement is met.</summary>
    public UnmetRequirement? Check(double[] arguments, NetworkAnalysis analysis)
    {
        (double value, double limit) = (Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis));
        if (Accepts(Margin(value, limit)))
        {
            return null;
        }

        string reason = $"{DescribeValue(value, limit, analysis)}.{Blame.For(Excess, analysis)}";
        return new(
            Text,
            value,
            limit,
            Excess.IsExact(analysis),
            $"The requirement '{Text}' is not met: {reason}",
            reason
        );
    }

    /// <summary>
    /// For a requirement that is met, a warning if that rests on an approximation whose error is more than the margin.
    /// </summary>
    public string? FindDoubt(double[] arguments, NetworkAnalysis analysis)
    {
        if (Excess.IsExact(analysis) || !Accepts(Margin(arguments, analysis)))
        {
            return null;
        }

        Interval values = ErrorRange.Of(Value, arguments, analysis);
        Interval limits = ErrorRange.Of(Limit, arguments, analysis);
        bool isUpperLimit = Comparison is Comparison.Less or Comparison.AtMost;
        double worstValue = isUpperLimit ? values.High : values.Low;
        if (Accepts(Margin(worstValue, isUpperLimit ? limits.Low : limits.High)))
        {
            return null;
        }

        string cause = "The margin is within that method's possible error";
        if (limits.IsPoint && Rounding.IsFinite(worstValue))
        {
            cause += $", by which it could be {Format(worstValue, digits: 3, analysis)}";
        }

        return $"The requirement '{Text}' may not be met: {DescribeValue(arguments, analysis)}. "
            + $"{cause}. 'jnet simulate' settles it.";
    }

    /// <summary>What the value is, with enough digits to tell it from the limit.</summary>
    public string DescribeValue(double[] arguments, NetworkAnalysis analysis) =>
        DescribeValue(Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis), analysis);

    private double Margin(double value, double limit)
    {
        double room = Comparison is Comparison.Less or Comparison.AtMost ? limit - value : value - limit;
        double margin = limit == 0 || double.IsInfinity(limit) ? room : room / Math.Abs(limit);
        return double.IsNaN(margin) ? double.NegativeInfinity
            : limit != 0 && Math.Abs(margin) <= Rounding.Tolerance ? 0
            : margin;
    }

    private string DescribeValue(double value, double limit, NetworkAnalysis analysis)
    {
        if (Value.IsFlag)
        {
            return Value.Asked.Single().Subject.Name == "isStable" ? "the load is too high" : $"{Value.Text} is false";
        }

        int digits = Enumerable
            .Range(4, 9)
            .FirstOrDefault(count => Format(value, count, analysis) != Format(limit, count, analysis));
        string reached =
            $"{Value.Text} is {Format(value, Math.Max(4, digits), analysis)}{(Limit.Term.IsConstant ? "" : $" and {Limit.Text} is {Format(limit, Math.Max(4, digits), analysis)}")}";
        return Excess.IsExact(analysis)
            ? reached
            : $"{reached}, by an approximation ({(analysis.IsExact ? "jobs can overtake each other here" : "service or arrivals are not exponential")})";
    }

    private string Format(double number, int digits, NetworkAnalysis analysis) =>
        Limit.Text is [.., '%'] && Rounding.IsFinite(number)
            ? Numbers.Short(100 * number, digits) + "%"
            : Excess.Format(number, analysis.Network.Topology.Unit, digits: digits);
}
