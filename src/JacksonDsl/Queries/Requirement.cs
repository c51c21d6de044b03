using JacksonDsl.Numerics;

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
    public double Margin(double[] arguments, NetworkAnalysis analysis) => Margin(Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis));

    public bool Accepts(double margin) => margin > 0 || (margin == 0 && Comparison is Comparison.AtMost or Comparison.AtLeast);

    /// <summary>Returns null if the requirement is met.</summary>
    public UnmetRequirement? Check(double[] arguments, NetworkAnalysis analysis)
    {
        (double value, double limit) = (Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis));
        if (Accepts(Margin(value, limit)))
        {
            return null;
        }

        string reason = $"{DescribeValue(value, limit, analysis)}.{Blame.For(Excess, analysis)}";
        return new(Text, value, limit, Excess.IsExact(analysis), $"The requirement '{Text}' is not met: {reason}", reason);
    }

    /// <summary>What the value is, with enough digits to tell it from the limit.</summary>
    public string DescribeValue(double[] arguments, NetworkAnalysis analysis) => DescribeValue(Value.Evaluate(arguments, analysis), Limit.Evaluate(arguments, analysis), analysis);

    private double Margin(double value, double limit)
    {
        double room = Comparison is Comparison.Less or Comparison.AtMost ? limit - value : value - limit;
        double margin = limit == 0 || double.IsInfinity(limit) ? room : room / Math.Abs(limit);
        return double.IsNaN(margin) ? double.NegativeInfinity : limit != 0 && Math.Abs(margin) <= Rounding.Tolerance ? 0 : margin;
    }

    private string DescribeValue(double value, double limit, NetworkAnalysis analysis)
    {
        if (Value.IsFlag)
        {
            return Value.Asked.Single().Subject.Name == "isStable" ? "the load is too high" : $"{Value.Text} is false";
        }

        int digits = Enumerable.Range(4, 9).FirstOrDefault(count => Format(value, count) != Format(limit, count));
        string reached = $"{Value.Text} is {Format(value, Math.Max(4, digits))}{(Limit.Term.IsConstant ? "" : $" and {Limit.Text} is {Format(limit, Math.Max(4, digits))}")}";
        return Excess.IsExact(analysis) ? reached
            : $"{reached}, by an approximation ({(analysis.IsExact ? "jobs can overtake each other here" : "service or arrivals are not exponential")})";

        string Format(double number, int count) => Limit.Text is [.., '%'] && Rounding.IsFinite(number)
            ? Formatting.Numbers.Short(100 * number, count) + "%"
            : Excess.Format(number, analysis.Network.Topology.Unit, digits: count);
    }
}
