using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>
/// A node with classes, over a box of arguments. Under the product form, it holds as many jobs as an M/M/c node with
/// the same work, whatever the mix of classes. So the least and the most work bound it.
/// </summary>
/// <param name="Kind">The kind of node.</param>
/// <param name="Servers">A pool's servers.</param>
/// <param name="Work">The service time that open jobs bring in a unit of time.</param>
/// <param name="HasClosedJobs">Whether a closed chain comes here too, which adds work that is not bounded.</param>
/// <param name="HasProductForm">Whether every network in the box has it.</param>
internal sealed record NodeRange(
    StationKind Kind,
    Interval Servers,
    Interval Work,
    bool HasClosedJobs,
    bool HasProductForm
)
{
    /// <summary>The M/M/c node with a service time of 1, the least work and the most servers.</summary>
    public NodeMetrics Lightest { get; } = Corner(Kind, Servers.High, time: 1, Work.Low * Envelope.JustBelowOne);

    /// <summary>An unstable one gives the limit that stable networks approach, such as an infinite time.</summary>
    public NodeMetrics Heaviest { get; } = Corner(Kind, Servers.Low, time: 1, Work.High);

    /// <summary>Whether the two corners bound its jobs. A state-dependent node need not be monotone.</summary>
    public bool IsBetweenCorners => HasProductForm && !HasClosedJobs && Kind != StationKind.StateDependent;

    /// <summary>Closed jobs give way to open ones, and constant service can keep up at exactly its capacity.</summary>
    public bool IsSurelyUnstable =>
        Kind == StationKind.Pool
        && (HasProductForm ? !Lightest.IsStable : Rounding.IsAboveCapacity(Lightest.ArrivalRate, Servers.High));

    /// <summary>The mean wait in service times, which is the same for every class under the product form.</summary>
    public Interval Slowdown
    {
        get
        {
            if (Kind == StationKind.Delay)
            {
                return default;
            }

            return IsBetweenCorners ? Interval.Of(Lightest.WaitTime, Heaviest.WaitTime) : Interval.NotNegative;
        }
    }

    public static NodeMetrics Corner(
        StationKind kind,
        double servers,
        double time,
        double arrivalRate,
        double visits = 1
    )
    {
        Station station =
            kind == StationKind.Pool
                ? Station.Pool(time, isTime: true, servers, scv: 1)
                : Station.Delay(time, isTime: true, scv: 1);
        return new NodeMetrics(station, visits, arrivalRate);
    }

    /// <summary>The share of the node's capacity that some work takes.</summary>
    public Interval LoadOf(Interval work) => Kind == StationKind.Delay ? default : work / Servers;
}
