using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss;

/// <summary>Which nodes send jobs to which, in any class.</summary>
internal static class NodeLinks
{
    public static RouteGraph Of(Network network)
    {
        ClassTopology classes = network.Topology.Classes!;
        HashSet<Route> links = [];
        for (int index = 0; index < classes.Graph.Routes.Length; index++)
        {
            Route route = classes.Graph.Routes[index];
            if (route.To != Route.Exit && network.Routing.Probabilities[index] > 0)
            {
                links.Add(new Route(classes.Pairs[route.From].Node, classes.Pairs[route.To].Node, IsRest: false));
            }
        }

        return new RouteGraph(network.Topology.NodeCount, [.. links]);
    }

    /// <summary>The nodes that jobs come to after any of the given ones.</summary>
    public static bool[] Behind(RouteGraph links, Func<int, bool> isStart) =>
        links.Reach(links.Routes.Where(link => isStart(link.From)).Select(link => link.To));
}
