using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Planning;

internal static class NodeRoutes
{
    /// <summary>The routes between the nodes that the jobs of any class may take.</summary>
    public static Topology Of(Topology topology)
    {
        if (topology.Classes is not { } classes)
        {
            return topology;
        }

        HashSet<Route> routes = [];
        foreach (Route route in classes.Graph.Routes.Where(route => route.To != Route.Exit))
        {
            routes.Add(new Route(classes.Pairs[route.From].Node, classes.Pairs[route.To].Node, IsRest: false));
        }

        return new Topology(topology.Name, topology.Unit, [.. topology.NodeNames], [], [.. routes]);
    }
}
