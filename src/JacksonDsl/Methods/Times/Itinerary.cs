using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Times;

/// <summary>The way of the jobs that enter as one class, as a plain network whose nodes are the pairs on it.</summary>
/// <param name="Network">The routes, with the share of the jobs that enter at each step as its sources.</param>
/// <param name="Pairs">The pair of each step.</param>
/// <param name="Steps">What a visit to each meets, with the visits of one of these jobs.</param>
internal sealed record Itinerary(Network Network, int[] Pairs, NodeMetrics[] Steps)
{
    /// <summary>For each pair, the visits by one job that enters as the class, or as any.</summary>
    public static double[] VisitsOf(ClassFlows flows, int? jobClass)
    {
        if (jobClass is null)
        {
            return flows.VisitsOfOpenJob();
        }

        return flows.NewSolver(flows.Network.Routing).Solve(flows.Inflows(SharesOfSources(flows, jobClass)));
    }

    public static Itinerary Of(NetworkAnalysis analysis, int? jobClass, double[] visits)
    {
        ClassFlows flows = analysis.Classes!.Flows;
        double[] inflows = flows.Inflows(SharesOfSources(flows, jobClass));
        return Along(flows.Network, inflows, visits, pair => PairTimes.VisitTo(analysis, pair, visits[pair]));
    }

    /// <summary>The way over a network's routes, given what enters at each pair and what it meets there.</summary>
    public static Itinerary Along(
        Network network,
        double[] inflows,
        double[] visits,
        Converter<int, NodeMetrics> visitTo
    )
    {
        Topology graph = network.Topology.Graph;
        int[] pairs = [.. Enumerable.Range(0, visits.Length).Where(pair => visits[pair] > 0)];
        int[] stepOfPair = Array.ConvertAll(visits, _ => ClassTopology.NoPair);
        for (int step = 0; step < pairs.Length; step++)
        {
            stepOfPair[pairs[step]] = step;
        }

        Dictionary<Route, double> routes = FindRoutes(network, stepOfPair);
        int[] entries = [.. Enumerable.Range(0, pairs.Length).Where(step => inflows[pairs[step]] > 0)];
        NodeMetrics[] steps = Array.ConvertAll(pairs, visitTo);
        double[] probabilities = [.. routes.Values];
        double[] exits = Array.ConvertAll(pairs, pair => network.Routing.Exits[pair]);
        var values = new NetworkValues(
            Array.ConvertAll(steps, step => step.Station),
            Array.ConvertAll(entries, step => inflows[pairs[step]]),
            Array.ConvertAll(entries, _ => 1.0),
            probabilities,
            exits
        );
        string[] names = Array.ConvertAll(pairs, pair => graph.NodeNames[pair]);
        var topology = new Topology(graph.Name, graph.Unit, names, entries, [.. routes.Keys]);
        return new Itinerary(new Network(topology, values, new Routing(probabilities, exits)), pairs, steps);
    }

    private static double[] SharesOfSources(ClassFlows flows, int? jobClass)
    {
        if (jobClass is null)
        {
            return flows.SourceShares(_ => 0);
        }

        double[] shares = flows.SourceShares(flows.ClassOfSource);
        return [.. shares.Select((share, source) => flows.ClassOfSource(source) == jobClass ? share : 0)];
    }

    /// <summary>Parallel routes become one, since a plain network has no others.</summary>
    private static Dictionary<Route, double> FindRoutes(Network network, int[] stepOfPair)
    {
        Route[] all = network.Topology.Graph.Routes;
        Dictionary<Route, double> routes = [];
        for (int index = 0; index < all.Length; index++)
        {
            int from = stepOfPair[all[index].From];
            int to = all[index].To == Route.Exit ? ClassTopology.NoPair : stepOfPair[all[index].To];
            if (from != ClassTopology.NoPair && to != ClassTopology.NoPair)
            {
                var route = new Route(from, to, IsRest: false);
                routes.TryGetValue(route, out double before);
                routes[route] = before + network.Routing.Probabilities[index];
            }
        }

        return routes;
    }
}
