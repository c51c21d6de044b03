using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss;

/// <summary>
/// An open product-form network, some of whose exits lead to nodes that lose jobs and feed no node. The streams that
/// leave such a network are Poisson, even from a loop, and their past is independent of its present state. So each of
/// those nodes is a birth-death chain of its own.
/// </summary>
internal sealed class ExactLossMethod : Method
{
    public override Support Support { get; } =
        new(
            "The exact method for losses",
            (FeatureSets.OpenBcmp & ~Features.Visits)
                | Features.GeneralService
                | FeatureSets.Shedding
                | Features.Concurrency
        );

    public override string? FindRefusal(Network network)
    {
        if (base.FindRefusal(network) is { } refusal)
        {
            return refusal;
        }

        if (DescribeObstacle(network) is not { } obstacle)
        {
            return null;
        }

        return $"No exact formula solves this network: {obstacle}. {MethodTable.SimulateInstead}";
    }

    /// <summary>
    /// Why a network with features that it supports has no exact solution, as a clause; null if it has one.
    /// </summary>
    public static string? DescribeObstacle(Network network)
    {
        if ((network.Features & FeatureSets.Shedding) == 0)
        {
            return "no node has a queue limit or patience";
        }

        var rules = new ProductFormRules(network.Topology, network.Values, network.Routing);
        ClassTopology classes = network.Topology.Classes!;
        for (int route = 0; route < classes.Graph.Routes.Length; route++)
        {
            int from = classes.Graph.Routes[route].From;
            int node = classes.Pairs[from].Node;
            bool isTaken = classes.Graph.Routes[route].To != Route.Exit && network.Routing.Probabilities[route] > 0;
            if (isTaken && network.Stations[node].Room.Sheds)
            {
                return $"{network.Topology.Quote(node)} loses jobs, so those that it passes on are not a Poisson flow";
            }
        }

        return rules.DescribeBreach(isExempt: node => LossyNode.IsInsensitive(network.Stations[node]));
    }

    public override double EstimateSteps(Network network) => 0;

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation)
    {
        var flows = ClassFlows.IfNothingWereLost(network, cancellation);

        // What a last node does with its jobs changes no flow.
        CarriedFlows carried = new ClassFlows(
            SureTraffic.WithoutShedding(network, network.Routing),
            cancellation
        ).Carried;
        SolvedNode[] nodes = LossFlows.SolveNodes(flows, carried.Arrivals, cancellation);
        var assembly = new LossAssembly(flows, carried.Arrivals, nodes)
        {
            IsBehindOverload = carried.IsBehindOverload,
            IsSurvivorTimeEstimated = !IndependentFate.Holds(network, nodes),
        };
        return assembly.ToAnalysis();
    }
}
