using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Loss;

/// <summary>One node under Poisson arrivals, with or without losses.</summary>
internal static class LossyNode
{
    public static QueueShape ShapeOf(in Station station)
    {
        double limit = station.Room.Limit ?? double.PositiveInfinity;
        return new QueueShape(station.Places, station.Rate, station.Rates, limit, 1 / station.Room.Patience ?? 0);
    }

    /// <summary>Takes service to be exponential. A node that does not shed is solved by Jackson's theorem.</summary>
    public static SolvedNode Solve(in Station station, double arrivalRate)
    {
        if (!station.Room.Sheds)
        {
            return SolvedNode.OfJackson(station, arrivalRate);
        }

        var queue = new LossQueue(ShapeOf(station), arrivalRate);
        return new SolvedNode(station, isStable: true, queue.Means, queue.Jobs)
        {
            Losses = new NodeLosses(
                queue.LossProbability,
                queue.AbandonProbability,
                queue.Throughput,
                queue.MeanJobs,
                queue.MeanQueueLength
            ),
            Queue = queue,
        };
    }

    /// <summary>Whether its means depend on the service times only through their mean.</summary>
    public static bool IsInsensitive(in Station station)
    {
        if (station.IsSharing || station.Kind == StationKind.Delay)
        {
            return true;
        }

        bool hasNoQueue = station.Room is { Limit: 0, Blocks: false };
        return hasNoQueue && (station.Kind == StationKind.Pool || station.Places == 1);
    }
}
