namespace JacksonDsl.Numerics.Queues;

/// <summary>Jobs at a node with equal servers: Poisson up to the server count, and geometric from there on.</summary>
internal sealed class PoolJobs(double servers, double load) : JobDistribution
{
    protected override double Sum(double low, double high)
    {
        if (double.IsInfinity(servers))
        {
            return Poisson.Between(low, high, load);
        }

        return Weight(low, high) / Weight(0, double.PositiveInfinity);
    }

    private double Weight(double low, double high)
    {
        double withFreeServer = Poisson.Between(low, Math.Min(high, servers - 1), load);
        double queueLengths = Geometric(load / servers, Math.Max(low - servers, 0), high - servers);
        return withFreeServer + Poisson.Probability(servers, load) * queueLengths;
    }
}
