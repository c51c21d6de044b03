using JacksonDsl.Methods;
using JacksonDsl.Numerics;

namespace JacksonDsl.Sensitivity;

/// <summary>
/// A one-sided difference of second order, upward if that can be taken. The step shrinks until the response time is
/// straight over it, which it never is across a jump.
/// </summary>
internal sealed class NumericalSlope(NetworkAnalysis analysis, Direction direction)
{
    /// <summary>How far from a straight line the changes over one step and over two may be.</summary>
    private const double MostBend = 1e-3;

    /// <summary>The share of the response time that rounding in a solver may move.</summary>
    private const double Noise = 1e-11;

    /// <summary>The share of the response time that a change must have to keep six digits or so.</summary>
    private const double LeastChange = 1e-9;

    private const double Widening = 1000;
    private const int MostWidenings = 5;

    /// <summary>Steps as shares of the parameter. The small ones are for a network near saturation.</summary>
    private static readonly double[] StepShares = [1e-5, 1e-7, -1e-5, -1e-7, 1e-9, -1e-9];

    /// <summary>Set if no method solved a network that the difference needed.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Returns NaN if there is no step over which a difference can be taken.</summary>
    /// <param name="size">The scale of the parameter.</param>
    public double Find(double size)
    {
        foreach (double share in StepShares)
        {
            if (Take(share * size) is { } difference)
            {
                return Resolve(difference);
            }
        }

        return double.NaN;
    }

    /// <summary>
    /// A change that is lost in the last digits of the response time is taken again over a longer step.
    /// </summary>
    private double Resolve(Difference difference)
    {
        for (int widening = 0; widening < MostWidenings; widening++)
        {
            bool isResolved = Math.Abs(difference.Change) > LeastChange * analysis.ResponseTime;
            if (isResolved || Take(Widening * difference.Step) is not { } wider)
            {
                break;
            }

            difference = wider;
        }

        return difference.Change / difference.Step;
    }

    /// <summary>Null unless the response time is straight over the step.</summary>
    private Difference? Take(double step)
    {
        if (ChangeOver(step) is not { } near || ChangeOver(2 * step) is not { } far)
        {
            return null;
        }

        double allowedBend = MostBend * Math.Abs(near) + Noise * analysis.ResponseTime;
        bool isStraight = Rounding.IsFinite(near) && Math.Abs(far - 2 * near) <= allowedBend;
        return isStraight ? new Difference(step, 2 * near - far / 2) : null;
    }

    private double? ChangeOver(double step)
    {
        if (Refusal is not null || direction.Move(step) is not { } network)
        {
            return null;
        }

        Approximation? requested = analysis.Estimates?.Requested;
        Refusal = MethodTable.FindRefusal(network, requested);
        if (Refusal is not null)
        {
            return null;
        }

        return network.Analyze(requested).ResponseTime - analysis.ResponseTime;
    }

    /// <summary>The change in response time over a step, less its bend.</summary>
    private readonly record struct Difference(double Step, double Change);
}
