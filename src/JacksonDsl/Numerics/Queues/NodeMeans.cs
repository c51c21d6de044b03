namespace JacksonDsl.Numerics.Queues;

/// <summary>The figures of a stable node from which Little's law gives the rest.</summary>
internal readonly record struct NodeMeans(
    double Utilization,
    double WaitProbability,
    double WaitTime,
    double ResponseTime
)
{
    public static NodeMeans Unstable => new(1, 1, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>An M/M/infinity node.</summary>
    public static NodeMeans OfDelay(double time) => new(0, 0, 0, time);

    /// <summary>An M/M/c node.</summary>
    public static NodeMeans OfPool(double servers, double capacity, double time, double arrivalRate)
    {
        double utilization = arrivalRate / capacity;
        double waitProbability = Erlang.WaitProbability(servers, utilization);
        double wait = waitProbability / (capacity - arrivalRate);
        return new(utilization, waitProbability, wait, wait + time);
    }

    /// <summary>A state-dependent node under Poisson arrivals.</summary>
    public static NodeMeans OfRates(double[] rates, double arrivalRate)
    {
        var queue = new StateDependentSum(arrivalRate);
        foreach (double rate in rates)
        {
            queue.Add(rate);
        }

        return queue.Means();
    }
}
