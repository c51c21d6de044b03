using JacksonDsl.Model;

namespace JacksonDsl.Methods.Times;

/// <summary>Which nodes of a Jackson network have a formula for the distribution of one visit's time.</summary>
internal static class VisitTimes
{
    public static Support Support { get; } =
        new("The formula for the time of a visit", Features.Pools | Features.InfiniteServers | FeatureSets.Shedding);

    /// <summary>Infinite servers have nothing to share.</summary>
    public static string? FindObstacle(in Station station) =>
        FindObstacle(station.Kind == StationKind.Delay ? station.InOrder().Features : station.Features);

    /// <summary>Where the node is, in the words of a refusal; null if there is a formula.</summary>
    public static string? FindObstacle(Features node)
    {
        Features lacking = Support.Lacks(node);
        if (lacking == Features.None)
        {
            return null;
        }

        if (lacking.HasFlag(Features.StateDependentRates))
        {
            return "at a state-dependent node";
        }

        if (lacking is Features.GeneralService or Features.GeneralDelays)
        {
            return "at a node whose scv is not 1";
        }

        return $"at a node with {FeatureSets.Describe(lacking)}";
    }
}
