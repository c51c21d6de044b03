namespace JacksonDsl.Queues;

/// <summary>The figures of a stable node from which Little's law gives the rest.</summary>
internal readonly record struct NodeMeans(
    double Utilization,
    double WaitProbability,
    double WaitTime,
    double ResponseTime
)
{
    public static NodeMeans Unstable => new(1, 1, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>The node with Poisson arrivals and exponential service, as Jackson's theorem sees it.</summary>
    public static NodeMeans Of(in Station station, double arrivalRate)
    {
        if (station.Kind == StationKind.Delay)
        {
            return new(0, 0, 0, station.Time);
        }

        if (station.Rates is { } rates)
        {
            var queue = new StateDependentSum(arrivalRate);
            foreach (double rate in rates)
            {
                queue.Add(rate);
            }

            return queue.Means();
        }

        double utilization = arrivalRate / station.Capacity;
        double waitProbability = Erlang.WaitProbability(station.Servers, utilization);
        double wait = waitProbability / (station.Capacity - arrivalRate);
        return new(utilization, waitProbability, wait, wait + station.Time);
    }
}
