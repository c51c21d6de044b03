using JacksonDsl.Model;

namespace JacksonDsl.Methods.Closed;

/// <summary>Gordon and Newell's theorem, which is exact for a closed network with the product form.</summary>
internal sealed class GordonNewellMethod : Method
{
    /// <summary>A product with an extended exponent costs about ten plain ones.</summary>
    public const double StepsAProduct = 10;

    public static GordonNewellMethod Instance { get; } = new();

    public override Support Support { get; } = new("Gordon and Newell's theorem", FeatureSets.GordonNewell);

    /// <summary>
    /// The steps for one node's range in a joint probability, which can sum every count for every total.
    /// </summary>
    public static double EstimateRangeSteps(Network network) =>
        StepsAProduct * WithAnyVisits(network).ProductsOfWidestRange;

    public override string? FindRefusal(Network network)
    {
        if (Support.Lacks(network.Features) != Features.GeneralService)
        {
            return base.FindRefusal(network);
        }

        int node = Array.FindIndex(network.Stations, station => station.Features.HasFlag(Features.GeneralService));
        return "No formula solves a closed network in which a queueing node has an scv other than 1, "
            + $"as {network.Topology.Quote(node)} does. {MethodTable.SimulateInstead}";
    }

    public override double EstimateSteps(Network network) => StepsAProduct * WithAnyVisits(network).Products;

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation) =>
        ClosedSolver.Solve(network, ClosedSolver.SolveVisits(network, cancellation), cancellation);

    /// <summary>The visits do not change what a convolution costs.</summary>
    public static Convolution WithAnyVisits(Network network)
    {
        double population = network.Values.Classes?.Populations[0] ?? network.Values.Population;
        return new(network.Stations, Array.ConvertAll(network.Stations, _ => 1.0), (int)population);
    }
}
