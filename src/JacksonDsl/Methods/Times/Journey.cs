using JacksonDsl.Model;

namespace JacksonDsl.Methods.Times;

/// <summary>The distribution of the time from entry to exit.</summary>
internal static class Journey
{
    private const int MostPhasesSquared = 500;

    /// <summary>About the arithmetic steps that inversion takes for each edge of the elimination.</summary>
    private const double StepsToInvertAnEdge = 3_000;

    private static Support Support { get; } =
        new("The distribution of response times", FeatureSets.GeneralizedJackson | FeatureSets.GeneralizedGordonNewell);

    public static TimeDistribution Of(
        Network network,
        IReadOnlyList<NodeMetrics> nodes,
        CancellationToken cancellation = default
    )
    {
        if (LoadModel(network, nodes) is not { } model)
        {
            return TimeDistribution.Endless;
        }

        model.AddLongWaits(cancellation);
        return Of(model, cancellation);
    }

    /// <summary>A time that is stochastically no longer than the journey at these or any heavier nodes.</summary>
    public static TimeDistribution AtLeast(
        Network network,
        IReadOnlyList<NodeMetrics> nodes,
        CancellationToken cancellation
    )
    {
        if (LoadModel(network, nodes) is not { } model)
        {
            return TimeDistribution.Endless;
        }

        model.DropWhatMayBeLong();
        return Of(model, cancellation);
    }

    /// <summary>Picks the cheaper of the two ways to follow the job's chain.</summary>
    public static TimeDistribution Follow(JourneyModel model, CancellationToken cancellation)
    {
        var chain = new PhaseChain(model) { Cancellation = cancellation };
        double mean = model.Mean;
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
        if (FindRefusal(network, nodes) is not null || LoadModel(network, nodes) is not { } model)
        {
            return 0;
        }

        return Steps(model);
    }

    public static double Steps(JourneyModel model)
    {
        if (model.Visits.Length <= JourneyInverter.MostNodesIfExact)
        {
            int edges = model.Topology.GetWholePlan(CancellationToken.None).Elimination.EdgeCount;
            return model.EstimateSteps() + StepsToInvertAnEdge * edges;
        }

        return model.EstimateSteps() + StepsToFollow(model);
    }

    public static double StepsToFollow(JourneyModel model)
    {
        var chain = new PhaseChain(model);
        return Math.Min(StepsToSquare(chain, model.Mean), StepsToStep(chain, model.Mean));
    }

    /// <summary>Why no formula gives it for these nodes; null if one does, or if the time is endless.</summary>
    public static string? FindRefusal(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        if (Support.FindRefusal(network.Features) is { } refusal)
        {
            return refusal;
        }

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

    /// <summary>Null if the time is endless.</summary>
    private static JourneyModel? LoadModel(Network network, IReadOnlyList<NodeMetrics> nodes)
    {
        if (double.IsInfinity(nodes.Sum(node => node.ResidenceTime)))
        {
            return null;
        }

        Support.Require(network.Features);
        if (FindObstacle(nodes) is { } obstacle)
        {
            throw TimeDistribution.Unsupported(obstacle);
        }

        var model = new JourneyModel(network.Topology);
        model.Load(nodes, network.Routing, network.EntryShares());
        return model;
    }

    public static TimeDistribution Of(JourneyModel model, CancellationToken cancellation)
    {
        if (JourneyInverter.TryCreate(model, cancellation) is { } inverter)
        {
            return new InvertedJourney(model, inverter, cancellation);
        }

        return Follow(model, cancellation);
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
