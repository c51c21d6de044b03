using JacksonDsl.Methods.Times;
using JacksonDsl.Model;

namespace JacksonDsl;

// The distribution of the time from entry to exit.
public sealed partial class ClassMetrics
{
    /// <summary>
    /// Whether <see cref="ResponseTimeQuantile"/> and <see cref="ResponseTimeCdf"/> are exact. They are where no job of
    /// any class can overtake one of this class. It is false where they are approximate or refused.
    /// </summary>
    public bool IsResponseTimeDistributionExact => Journey.IsExact;

    private ClassJourney Journey => _analysis.JourneyOfClass(_index);

    /// <summary>
    /// The time from entry to exit that a job which enters as this class does not exceed with the given probability;
    /// infinity if it can come to an unstable node.
    /// </summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    /// <exception cref="NotSupportedException">No formula gives it for this class.</exception>
    public double ResponseTimeQuantile(double p) => Journey.Times.Quantile(Argument.QuantileLevel(p, nameof(p)));

    /// <summary>
    /// The chance that a job which enters as this class takes at most this long; 0 if it can come to an unstable node.
    /// </summary>
    /// <param name="t">The time.</param>
    /// <exception cref="NotSupportedException">No formula gives it for this class.</exception>
    public double ResponseTimeCdf(double t) => Journey.Times.Split(t).AtMost;
}
