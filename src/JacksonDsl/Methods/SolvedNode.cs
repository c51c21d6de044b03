using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods;

/// <summary>What a solver has found for one node.</summary>
internal sealed class SolvedNode(in Station station, bool isStable, NodeMeans means, JobDistribution? jobs)
{
    public readonly Station Station = station;
    public readonly bool IsStable = isStable;
    public readonly NodeMeans Means = means;

    /// <summary>Null where Jackson's theorem gives it.</summary>
    public readonly JobDistribution? Jobs = jobs;

    /// <summary>The distribution of the wait, where an approximation gives one.</summary>
    public TimeDistribution? EstimatedWaits { get; init; }

    /// <summary>Null where no job is lost.</summary>
    public NodeLosses? Losses { get; init; }

    /// <summary>The chain of a node that sheds Poisson arrivals, which gives the distributions of its times.</summary>
    public LossQueue? Queue { get; init; }

    /// <summary>Whether its times come from an approximation, so that they have no distribution.</summary>
    public bool HasEstimatedTimes { get; private set; }

    public static SolvedNode OfJackson(in Station station, double arrivalRate)
    {
        bool isStable = Rounding.IsBelowCapacity(arrivalRate, station.Capacity);
        NodeMeans means = isStable ? JacksonMeans(station, arrivalRate) : NodeMeans.Unstable;
        return new SolvedNode(station, isStable, means, jobs: null);
    }

    public SolvedNode WithEstimatedTimes()
    {
        var copy = (SolvedNode)MemberwiseClone();
        copy.HasEstimatedTimes = true;
        return copy;
    }

    public double ThroughputAt(double arrivalRate) => IsStable ? Losses?.Throughput ?? arrivalRate : Station.Capacity;

    private static NodeMeans JacksonMeans(in Station station, double arrivalRate) =>
        station.Kind switch
        {
            StationKind.Pool => NodeMeans.OfPool(station.Servers, station.Capacity, station.Time, arrivalRate),
            StationKind.Delay => NodeMeans.OfDelay(station.Time),
            StationKind.StateDependent when station.Places > 1 => SharedPlaces.Means(
                station.Rates!,
                (int)station.Places,
                arrivalRate
            ),
            StationKind.StateDependent => NodeMeans.OfRates(station.Rates!, arrivalRate),
            _ => throw new ArgumentOutOfRangeException(nameof(station)),
        };
}
