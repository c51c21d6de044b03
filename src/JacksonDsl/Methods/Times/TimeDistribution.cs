using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>The distribution of a wait or a response time.</summary>
internal abstract class TimeDistribution(double mean)
{
    /// <summary>The time at an unstable node, which ends up past every bound.</summary>
    public static TimeDistribution Endless { get; } = new EndlessTime();

    protected double Mean => mean;

    public static NotSupportedException Unsupported(string reason) =>
        new(
            $"No formula gives the distribution of times {reason}. Simulate the network instead, with Network.Simulate or 'jnet simulate'."
        );

    /// <summary>P(T &lt;= time) and P(T &gt; time), each with its own digits.</summary>
    public (double AtMost, double Above) Split(double time) =>
        double.IsNaN(time) ? throw new ArgumentOutOfRangeException(nameof(time), "The time is NaN.")
        : time < 0 || double.IsInfinity(mean) ? (0, 1)
        : double.IsInfinity(time) ? (1, 0)
        : At(time) is var (atMost, above) && atMost < 0.5 ? (atMost, 1 - atMost)
        : (1 - above, above);

    /// <summary>The least time that is not exceeded with the given probability.</summary>
    public virtual double Quantile(double level)
    {
        if (double.IsInfinity(mean) || Split(0).AtMost >= level)
        {
            return double.IsInfinity(mean) ? mean : 0;
        }

        // A tail is nearly a straight line in logarithms.
        return Roots.OfRising(
            time => level <= 0.5 ? Math.Log(Split(time).AtMost / level) : Math.Log((1 - level) / Split(time).Above),
            mean
        );
    }

    protected abstract (double AtMost, double Above) At(double time);

    private sealed class EndlessTime() : TimeDistribution(double.PositiveInfinity)
    {
        protected override (double, double) At(double time) => (0, 1);
    }
}
