namespace JacksonDsl.Times;

/// <summary>The distribution of the time from entry to exit.</summary>
internal static class Journey
{
    private const int MostPhasesSquared = 500;

    /// <summary>Picks the cheaper of the two ways to follow the job's chain.</summary>
    public static TimeDistribution Of(Network network, IReadOnlyList<NodeMetrics> nodes, CancellationToken cancellation = default)
    {
        double mean = nodes.Sum(node => node.ResidenceTime);
        if (double.IsInfinity(mean))
        {
            return TimeDistribution.Endless;
        }

        if (FindObstacle(nodes) is { } obstacle)
        {
            throw TimeDistribution.Unsupported(obstacle);
        }

        var chain = new PhaseChain(network, nodes) { Cancellation = cancellation };
        double meanSteps = mean * chain.Rate;
        double squaring = Math.Pow(chain.Gone, 3) * Math.Log(32 * meanSteps + 2, 2);
        double stepping = (10 * meanSteps + 100) * (chain.MoveCount + 200);
        return chain.Gone <= MostPhasesSquared && squaring < stepping ? new SquaredChain(chain, mean)
            : meanSteps * chain.MoveCount < SteppedChain.MostWork ? new SteppedChain(chain, mean)
            : throw SteppedChain.TooLarge();
    }

    public static string? FindObstacle(IReadOnlyList<NodeMetrics> nodes) => nodes.Where(node => node.Visits > 0).Select(node => node.Obstacle).FirstOrDefault(obstacle => obstacle is not null);
}
