using System.Collections.Concurrent;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;

namespace JacksonDsl;

// The distribution of the time from entry to exit.
public sealed partial class NetworkAnalysis
{
    private const int AllClasses = -1;

    private TimeDistribution? _journey;
    private ConcurrentDictionary<int, ClassJourney>? _classJourneys;

    /// <summary>
    /// Whether <see cref="ResponseTimeQuantile"/> and <see cref="ResponseTimeCdf"/> are exact. They are where no job
    /// can overtake another. Elsewhere they are an approximation.
    /// </summary>
    public bool IsResponseTimeDistributionExact
    {
        get
        {
            if (!IsStable)
            {
                return true;
            }

            if (Classes is not null)
            {
                return JourneyOfClass(AllClasses).IsExact;
            }

            return Methods.Times.Journey.FindObstacle(_nodes) is null && !Overtaking.IsPossible(Network, _nodes);
        }
    }

    /// <summary>
    /// Stops the work on figures that are derived later. Only a host that owns the analysis for one task sets it.
    /// </summary>
    internal CancellationToken Cancellation
    {
        get;
        set
        {
            field = value;
            Convolution?.Cancellation = value;

            // A distribution keeps the token that it was made with.
            _journey = null;
            _classJourneys = null;
        }
    }

    internal TimeDistribution Journey =>
        _journey ??= Classes is null
            ? Methods.Times.Journey.Of(Network, _nodes, Cancellation)
            : JourneyOfClass(AllClasses).Times;

    /// <summary>Why no formula gives <see cref="Journey"/>; null if one does, or if the time is endless.</summary>
    internal string? JourneyRefusal =>
        Classes is null ? Methods.Times.Journey.FindRefusal(Network, _nodes) : JourneyOfClass(AllClasses).Refusal;

    /// <summary>
    /// The time from entry to exit that is not exceeded with the given probability; infinity when unstable.
    /// </summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    /// <exception cref="NotSupportedException">No formula gives it for this kind of network.</exception>
    public double ResponseTimeQuantile(double p) => Journey.Quantile(Argument.QuantileLevel(p, nameof(p)));

    /// <summary>The chance that a job takes at most this long from entry to exit; 0 when unstable.</summary>
    /// <param name="t">The time.</param>
    /// <exception cref="NotSupportedException">No formula gives it for this kind of network.</exception>
    public double ResponseTimeCdf(double t) => Journey.Split(t).AtMost;

    /// <summary>
    /// In a network with classes, the journey of the jobs that enter as one; for a negative index, of all.
    /// </summary>
    internal ClassJourney JourneyOfClass(int jobClass)
    {
        _classJourneys ??= new();
        return _classJourneys.GetOrAdd(jobClass, index => new ClassJourney(this, index < 0 ? null : index));
    }
}
