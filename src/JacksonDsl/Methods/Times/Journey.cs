namespace JacksonDsl.Methods.Times;

/// <summary>The distribution of the time from entry to exit.</summary>
internal static class Journey
{
    private const int MostPhasesSquared = 500;

    /// <summary>Picks the cheaper of the two ways to follow the job's chain.</summary>
    public static TimeDistribution Of(
        Network network,
        IReadOnlyList<NodeMetrics> nodes,
        CancellationToken cancellation = default
    )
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
        if (StepsToSquare(chain, mean) < StepsToStep(chain, mean))
        {
            return new SquaredChain(chain, mean);
        }

        if (mean * chain.Rate * chain.MoveCount >= SteppedChain.MostWork)
        {
            throw SteppedChain.TooLarge();
        }

        return new SteppedChain(chain, mean);
    }

    /// <summary>Roughly the arithmetic steps that a percentile takes.</summary>
    public static double Steps(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        double mean = nodes.Sum(node => node.ResidenceTime);
        if (double.IsInfinity(mean) || FindObstacle(nodes) is not null)
        {
            return 0;
        }

        var chain = new PhaseChain(network, nodes);
        return Math.Min(StepsToSquare(chain, mean), StepsToStep(chain, mean));
    }

    /// <summary>Why no formula gives it for these nodes; null if one does, or if the time is endless.</summary>
    public static string? FindRefusal(IReadOnlyList<NodeMetrics> nodes)
    {
        if (nodes.All(node => node.IsStable) && FindObstacle(nodes) is { } obstacle)
        {
            return TimeDistribution.DescribeRefusal(obstacle);
        }

        return null;
    }

    public static string? FindObstacle(IReadOnlyList<NodeMetrics> nodes)
    {
        foreach (NodeMetrics node in nodes)
        {
            if (node.Visits > 0 && node.Obstacle is { } obstacle)
            {
                return obstacle;
            }
        }

        return null;
    }

    private static double StepsToSquare(PhaseChain chain, double mean)
    {
        if (chain.Gone > MostPhasesSquared)
        {
            return double.PositiveInfinity;
        }

        return Math.Pow(chain.Gone, 3) * Math.Log(32 * mean * chain.Rate + 2, 2);
    }

    private static double StepsToStep(PhaseChain chain, double mean) =>
        (10 * mean * chain.Rate + 100) * (chain.MoveCount + 200);
}
