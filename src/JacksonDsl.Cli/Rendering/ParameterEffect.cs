using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Sensitivity;

namespace JacksonDsl.Cli.Rendering;

/// <summary>What one parameter, at its value, does to the response time.</summary>
internal sealed record ParameterEffect(ParameterDefinition Parameter, double Value, double ResponseTime, TimeUnit Unit)
{
    private const int Digits = 3;
    private const double SmallStep = 0.01;

    /// <summary>The derivative or, for a whole number, the effect of one more. Null if it cannot be given.</summary>
    public double? Slope { get; init; }

    /// <summary>Why there is no slope.</summary>
    public SlopeGap Gap { get; init; }

    public bool CanSimulate { get; init; }

    public double? Elasticity
    {
        get
        {
            if (Slope is not { } slope)
            {
                return null;
            }

            return Value == 0 ? 0 : slope * Value / ResponseTime;
        }
    }

    /// <summary>The elasticity without its sign, or 0 if there is none.</summary>
    public double Size => Math.Abs(Elasticity ?? 0);

    public string DescribeValue() => Parameter.Format(Value, digits: 6);

    public string DescribeElasticity()
    {
        if (Elasticity is not { } elasticity)
        {
            return "-";
        }

        return PlusSign(elasticity) + Numbers.Short(elasticity, Digits);
    }

    public string DescribeSlope()
    {
        if (Slope is not { } slope)
        {
            return DescribeGap();
        }

        if (Parameter.IsWhole)
        {
            return $"{DescribeChange(slope, step: 1)} with one more";
        }

        // A step of 1 means little for a probability.
        double step = Math.Abs(Value) < 1 ? SmallStep : 1;
        return $"{DescribeChange(slope, step)} per {Parameter.Format(step)}";
    }

    private string DescribeGap()
    {
        if (Gap == SlopeGap.NeedsSimulation)
        {
            return CanSimulate ? "simulate to see" : "no formula for it";
        }

        return Parameter.IsWhole ? "one more is invalid" : "no slope here";
    }

    private string DescribeChange(double slope, double step) =>
        PlusSign(slope) + Unit.FormatTime(slope * step, " ", Digits);

    private static string PlusSign(double number) => number > 0 ? "+" : "";
}
