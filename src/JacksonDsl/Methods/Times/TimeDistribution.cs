using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>The distribution of a wait or a response time.</summary>
internal abstract class TimeDistribution(double mean)
{
    /// <summary>The time at an unstable node, which ends up past every bound.</summary>
    public static TimeDistribution Endless { get; } = new EndlessTime();

    protected double Mean => mean;

    public static string DescribeRefusal(string obstacle) =>
        $"No formula gives the distribution of times {obstacle}. {MethodTable.SimulateInstead}";

    public static NotSupportedException Unsupported(string obstacle) => new(DescribeRefusal(obstacle));

    /// <summary>P(T &lt;= time) and P(T &gt; time), each with its own digits.</summary>
    public (double AtMost, double Above) Split(double time)
    {
        if (double.IsNaN(time))
        {
            throw new ArgumentOutOfRangeException(nameof(time), "The time is NaN.");
        }

        if (time < 0 || double.IsInfinity(mean))
        {
            return (0, 1);
        }

        if (double.IsInfinity(time))
        {
            return (1, 0);
        }

        // The smaller side has the digits, and the other is made to match it.
        (double atMost, double above) = At(time);
        return atMost < 0.5 ? (atMost, 1 - atMost) : (1 - above, above);
    }

    /// <summary>The least time that is not exceeded with the given probability.</summary>
    public virtual double Quantile(double level)
    {
        if (double.IsInfinity(mean))
        {
            return mean;
        }

        if (Split(0).AtMost >= level)
        {
            return 0;
        }

        // A tail is nearly a straight line in logarithms.
        if (level <= 0.5)
        {
            return Roots.OfRising(time => Math.Log(Split(time).AtMost / level), mean);
        }

        return Roots.OfRising(time => Math.Log((1 - level) / Split(time).Above), mean);
    }

    protected abstract (double AtMost, double Above) At(double time);

    private sealed class EndlessTime() : TimeDistribution(double.PositiveInfinity)
    {
        protected override (double, double) At(double time) => (0, 1);
    }
}
