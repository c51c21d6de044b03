namespace JacksonDsl.Numerics.Queues;

/// <summary>Jobs at a node with equal servers: Poisson up to the server count, and geometric from there on.</summary>
internal sealed class PoolJobs(double servers, double load) : JobDistribution
{
    protected override double Sum(double low, double high) =>
        double.IsInfinity(servers)
            ? Poisson.Between(low, high, load)
            : Weight(low, high) / Weight(0, double.PositiveInfinity);

    private double Weight(double low, double high) =>
        Poisson.Between(low, Math.Min(high, servers - 1), load)
        + Poisson.Probability(servers, load) * Geometric(load / servers, Math.Max(low - servers, 0), high - servers);
}
