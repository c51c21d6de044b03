using JacksonDsl.Numerics;

namespace JacksonDsl.Methods;

internal static class Bottlenecks
{
    /// <summary>The highest of the nodes' visits over capacity.</summary>
    /// <param name="demands">Each node's visits over its capacity.</param>
    /// <param name="bottleneck">The first node that is within rounding of the highest.</param>
    public static double PeakDemand(ReadOnlySpan<double> demands, out int bottleneck)
    {
        double peak = 0;
        foreach (double demand in demands)
        {
            if (demand > peak)
            {
                peak = demand;
            }
        }

        bottleneck = 0;
        while (demands[bottleneck] < peak * (1 - Rounding.Tolerance))
        {
            bottleneck++;
        }

        return peak;
    }
}
