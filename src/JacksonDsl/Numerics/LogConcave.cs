namespace JacksonDsl.Numerics;

/// <summary>
/// Integrals of a function whose logarithm is concave. It has one peak and falls ever faster from there, so no part of
/// it can hide between the points of a rule that includes both ends.
/// </summary>
/// <param name="log">The function's logarithm.</param>
/// <param name="noise">The rounding error in that logarithm, past which no panel is refined.</param>
internal sealed class LogConcave(Func<double, double> log, double noise)
{
    private const double LogNegligible = -45;
    private const double Tolerance = 1e-14;
    private const int MostPanels = 400;
    private const int PeakSteps = 75;
    private const double Golden = 0.6180339887498949;

    /// <summary>Half of the Gauss-Lobatto rule with seven points. The middle one is counted twice.</summary>
    private static readonly (double Offset, double Weight)[] Lobatto =
    [
        (0, 128.0 / 525),
        (0.4688487934707142, 0.4317453812098626),
        (0.8302238962785669, 0.2768260473615659),
        (1, 1.0 / 21),
    ];

    /// <summary>Where the function is greatest in a finite range, by golden sections.</summary>
    public double Peak(double low, double high)
    {
        double left = high - Golden * (high - low);
        double right = low + Golden * (high - low);
        double atLeft = log(left);
        double atRight = log(right);
        for (int step = 0; step < PeakSteps; step++)
        {
            if (atLeft < atRight)
            {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + Golden * (high - low);
                atRight = log(right);
            }
            else
            {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - Golden * (high - low);
                atLeft = log(left);
            }
        }

        return left;
    }

    /// <summary>The integral over a finite range, in which the function is greatest at the given point.</summary>
    public double Integral(double low, double peak, double high)
    {
        double top = log(peak);
        double scale = Math.Exp(top);
        return scale > 0 ? scale * (Side(peak, low, top) + Side(peak, high, top)) : 0;
    }

    public double Integral(double low, double high) => high > low ? Integral(low, Peak(low, high), high) : 0;

    private double Side(double peak, double end, double top)
    {
        double reach = end - peak;
        while (peak + reach / 2 != peak && log(peak + reach / 2) - top < LogNegligible)
        {
            reach /= 2;
            end = peak + reach;
        }

        var pending = new Queue<(double Start, double End)>();
        pending.Enqueue((Math.Min(peak, end), Math.Max(peak, end)));
        double sum = 0;
        for (int panels = 1; pending.Count > 0; panels++)
        {
            (double start, double stop) = pending.Dequeue();
            double value = SmoothSum.Panel(start, stop).Sum(point => point.Weight * Math.Exp(log(point.State) - top));
            double error = Math.Abs(value - Check(start, stop, top));
            if (panels < MostPanels && error > Tolerance * Math.Abs(reach) + noise * value)
            {
                pending.Enqueue((start, (start + stop) / 2));
                pending.Enqueue(((start + stop) / 2, stop));
            }
            else
            {
                sum += value;
            }
        }

        return sum;
    }

    private double Check(double start, double end, double top)
    {
        double half = (end - start) / 2;
        double sum = 0;
        foreach ((double offset, double weight) in Lobatto)
        {
            double inset = half * (1 - offset);
            sum += weight * (Math.Exp(log(start + inset) - top) + Math.Exp(log(end - inset) - top));
        }

        return half * sum;
    }
}
