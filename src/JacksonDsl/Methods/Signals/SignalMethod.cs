using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Signals;

/// <summary>
/// Gelenbe's product form, for an open network whose signals go to single exponential servers. Those are
/// quasi-reversible, also with classes, so the other nodes may be any that keep the product form.
/// </summary>
internal sealed class SignalMethod : Method
{
    private const Features Covered =
        (FeatureSets.OpenBcmp & ~Features.Visits) | Features.Concurrency | Features.Signals;

    /// <summary>About how many rounds the signals take, each of which reads every route a few times.</summary>
    private const double StepsARoute = 500;

    public static SignalMethod Instance { get; } = new();

    public override Support Support { get; } = new("Gelenbe's theorem", Covered);

    public static bool Takes(Network network) =>
        network.Features.HasFlag(Features.Signals) && Instance.FindRefusal(network) is null;

    /// <summary>The nodes, joined wherever one sends jobs or signals to another.</summary>
    public static RouteGraph Influences(Network network)
    {
        ClassTopology classes = network.Topology.Classes!;
        HashSet<Route> links = [];
        for (int index = 0; index < classes.Graph.Routes.Length; index++)
        {
            Route route = classes.Graph.Routes[index];
            int? target = route.To == Route.Exit ? classes.Links.SignalTargets[index] : classes.Pairs[route.To].Node;
            if (target is not null && network.Routing.Probabilities[index] > 0)
            {
                links.Add(new Route(classes.Pairs[route.From].Node, target.Value, IsRest: false));
            }
        }

        return new RouteGraph(network.Topology.NodeCount, [.. links]);
    }

    public override string? FindRefusal(Network network)
    {
        if (!network.Features.HasFlag(Features.Signals))
        {
            return "Gelenbe's theorem is for a network with signals.";
        }

        if (DescribeObstacle(network) is not { } obstacle)
        {
            return null;
        }

        string remedy = MethodTable.RemedyFor(network);
        return $"No formula solves this network with signals: {obstacle}. {remedy}";
    }

    public override double EstimateSteps(Network network) => StepsARoute * network.Topology.Graph.Routes.Length;

    public override NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation)
    {
        var flows = ClassFlows.IfNothingWereLost(network, cancellation);
        var traffic = SignalFlows.Solve(flows, cancellation);
        Station[] stations = LossFlows.Stations(flows, traffic.Arrivals);
        var nodes = new SolvedNode[stations.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            double arrivals = MergedClasses.SumAt(flows.Classes, node, traffic.Arrivals);
            double signals = traffic.Signals[node];
            OpenSolver.RequireFinite(network, node, signals);
            nodes[node] =
                signals > 0
                    ? SignalledNode.Solve(stations[node], arrivals, signals)
                    : SolvedNode.OfJackson(stations[node], arrivals);
        }

        var assembly = new LossAssembly(flows, traffic.Arrivals, nodes)
        {
            IsBehindOverload = FindNodesBehindOverload(network, nodes),
        };
        return assembly.ToAnalysis();
    }

    /// <summary>With one class there is nothing to share out, so the flows are exact there too.</summary>
    private static bool[]? FindNodesBehindOverload(Network network, SolvedNode[] nodes)
    {
        if (!network.Topology.Classes!.AreNamed || Array.TrueForAll(nodes, node => node.IsStable))
        {
            return null;
        }

        RouteGraph graph = Influences(network);
        List<int> next = [.. graph.Routes.Where(route => !nodes[route.From].IsStable).Select(route => route.To)];
        return next.Count > 0 ? graph.Reach(next) : null;
    }

    private string? DescribeObstacle(Network network)
    {
        Features lacking = Support.Lacks(network.Features) & ~(Features.GeneralService | Features.GeneralArrivals);
        if (lacking != Features.None)
        {
            return $"it also has {FeatureSets.Describe(lacking)}";
        }

        foreach (int node in network.Topology.Classes!.Links.SignalledNodes)
        {
            if (network.Stations[node] is not { Kind: StationKind.Pool, Servers: 1, IsSharing: false })
            {
                return $"they go to {network.Topology.Quote(node)}, which is not a single first-come server";
            }
        }

        if (Support.Covers(network.Features))
        {
            return null;
        }

        string? breach = new ProductFormRules(network.Topology, network.Values, network.Routing).DescribeBreach();
        return breach ?? "it has no product form";
    }
}
