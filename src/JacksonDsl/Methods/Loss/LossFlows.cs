using JacksonDsl.Methods.Classes;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss;

/// <summary>The traffic of an open network whose nodes each pass on only a share of what comes.</summary>
internal static class LossFlows
{
    /// <summary>The routing in which the jobs that a node does not serve leave there.</summary>
    /// <param name="flows">The network's traffic.</param>
    /// <param name="served">For each node, the share of its arrivals that it serves.</param>
    public static Routing Thin(ClassFlows flows, double[] served)
    {
        ClassTopology classes = flows.Classes;
        Routing routing = flows.Network.Routing;
        double ShareAt(int pair) => served[classes.Pairs[pair].Node];

        return new Routing(
            [.. routing.Probabilities.Select((share, route) => share * ShareAt(classes.Graph.Routes[route].From))],
            [.. routing.Exits.Select((exit, pair) => exit * ShareAt(pair) + (1 - ShareAt(pair)))]
        );
    }

    /// <summary>The rate into each pair.</summary>
    /// <inheritdoc cref="Thin"/>
    public static double[] Arrivals(ClassFlows flows, double[] served) =>
        flows.NewSolver(Thin(flows, served)).Solve(flows.Inflows(flows.Network.Values.SourceRates));

    /// <summary>Each node with its classes mixed as they arrive, or where none does, as they would.</summary>
    public static Station[] Stations(ClassFlows flows, double[] arrivals)
    {
        double[] visits = flows.VisitsOfOpenJob();
        var stations = new Station[flows.Network.Topology.NodeCount];
        for (int node = 0; node < stations.Length; node++)
        {
            bool isIdle = MergedClasses.SumAt(flows.Classes, node, arrivals) == 0;
            stations[node] = MergedClasses.StationOf(flows.Network, node, isIdle ? visits : arrivals);
        }

        return stations;
    }

    /// <summary>Each node on its own, as if its arrivals were Poisson and its service exponential.</summary>
    public static SolvedNode[] SolveNodes(ClassFlows flows, double[] arrivals, CancellationToken cancellation)
    {
        Station[] stations = Stations(flows, arrivals);
        var nodes = new SolvedNode[stations.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            nodes[node] = LossyNode.Solve(stations[node], MergedClasses.SumAt(flows.Classes, node, arrivals));
        }

        return nodes;
    }
}
