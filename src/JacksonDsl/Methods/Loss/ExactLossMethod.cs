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
    private const Features Shedding = Features.QueueLimits | Features.Patience;

    public override Support Support { get; } =
        new(
            "The exact method for losses",
            (FeatureSets.OpenBcmp & ~Features.Visits) | Features.GeneralService | Shedding
        );

    /// <summary>The flows of a network in which no node that sheds feeds another.</summary>
    public static CarriedFlows CarriedToLastNodes(Network network, CancellationToken cancellation)
    {
        // What such a node does with its jobs changes no flow, so infinite servers can stand in for it.
        static Station StandIn(Station station) =>
            station.Room.Sheds ? Station.Delay(1, isTime: true, scv: 1) : station.WithRoom(null);

        NetworkValues values = network.Values with
        {
            Stations = Array.ConvertAll(network.Values.Stations, StandIn),
            Classes = network.Values.Classes! with { Nodes = Array.ConvertAll(network.Values.Classes.Nodes, StandIn) },
        };
        return new ClassFlows(new Network(network.Topology, values, network.Routing), cancellation).Carried;
    }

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

    /// <summary>Why a network with features that it supports has no exact solution, as a clause; null if it has one.</summary>
    public static string? DescribeObstacle(Network network)
    {
        if ((network.Features & Shedding) == 0)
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
        CarriedFlows carried = CarriedToLastNodes(network, cancellation);
        SolvedNode[] nodes = LossFlows.SolveNodes(flows, carried.Arrivals, cancellation);
        var assembly = new LossAssembly(flows, carried.Arrivals, nodes) { IsBehindOverload = carried.IsBehindOverload };
        return assembly.ToAnalysis();
    }
}
