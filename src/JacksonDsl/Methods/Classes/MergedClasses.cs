using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Classes;

/// <summary>The network as it looks to someone who cannot tell the classes apart.</summary>
internal static class MergedClasses
{
    /// <summary>
    /// Merged streams are not evenly spaced even if each is, and an scv of 0 would say that they are.
    /// </summary>
    private const double LeastMergedScv = 1e-6;

    /// <summary>What rounding can take off a sum of shares.</summary>
    private const double SumError = 1e-15;

    /// <summary>A node with the mean and the scv of its classes' times, mixed in given proportions.</summary>
    /// <param name="network">A network with classes.</param>
    /// <param name="node">The node.</param>
    /// <param name="weights">A weight for each pair. If those of the node are all 0, its pairs count alike.</param>
    public static Station StationOf(Network network, int node, double[] weights)
    {
        int[] pairs = network.Topology.Classes!.PairsOfNode[node].ToArray();
        int[] busy = Array.FindAll(pairs, pair => weights[pair] > 0);
        int[] mixed = busy.Length > 0 ? busy : pairs;
        Station[] services = Array.ConvertAll(mixed, pair => network.Values.Stations[pair]);
        if (services.Length == 0)
        {
            return network.Values.Classes!.Nodes[node];
        }

        if (Array.TrueForAll(services, service => AreAlike(service, services[0])))
        {
            return services[0];
        }

        double total = busy.Sum(pair => weights[pair]);
        double[] shares = Array.ConvertAll(mixed, pair => total > 0 ? weights[pair] / total : 1.0 / mixed.Length);
        return Mix(services, shares);
    }

    /// <summary>The open chains as one class, with the same flows through every node and route.</summary>
    public static Network OpenNetwork(ClassFlows flows)
    {
        // Behind an overload, the mix of classes at a node is that of the jobs that get there.
        double[] visits = flows.VisitsOfOpenJob();
        if (flows.Carried.IsBehindOverload is not null)
        {
            visits = flows.Carried.Arrivals;
        }

        Network network = flows.Network;
        var stations = new Station[network.Topology.NodeCount];
        for (int node = 0; node < stations.Length; node++)
        {
            stations[node] = WithoutSharing(StationOf(network, node, visits));
        }

        return Merge(flows, stations, visits);
    }

    /// <summary>
    /// The constant nodes that keep up at exactly full load; null if there are none. That rests only on how jobs are
    /// spaced, which is the same whatever their classes are.
    /// </summary>
    public static bool[]? FindNodesThatKeepUp(ClassFlows flows, CancellationToken cancellation)
    {
        Network network = flows.Network;
        bool canMerge = (network.Features & ~MergedClassMethod.Covered) == Features.None;
        if (!canMerge || !Array.Exists(network.Values.Stations, station => station.Scv == 0))
        {
            return null;
        }

        var stations = new Station[network.Topology.NodeCount];
        for (int node = 0; node < stations.Length; node++)
        {
            stations[node] = WithoutSharing(StationOf(network, node, flows.Offered));
        }

        NetworkAnalysis merged = OpenSolver.Solve(Merge(flows, stations, flows.Offered), cancellation);
        bool[] keepsUp = [.. merged.Nodes.Select(node => node.IsAtCapacity)];
        return keepsUp.Contains(true) ? keepsUp : null;
    }

    /// <summary>One class whose routes carry the given flows of the pairs.</summary>
    /// <param name="flows">The network's traffic.</param>
    /// <param name="stations">One for each node.</param>
    /// <param name="weights">For each pair, its flow in any unit.</param>
    public static Network Merge(ClassFlows flows, Station[] stations, double[] weights)
    {
        Network network = flows.Network;
        ClassTopology classes = flows.Classes;
        double[] shares = SharesAtNodes(classes, weights);
        double[] totals = [.. stations.Select((_, node) => SumAt(classes, node, shares))];
        Dictionary<Route, double> routes = [];
        for (int index = 0; index < classes.Graph.Routes.Length; index++)
        {
            Route route = classes.Graph.Routes[index];
            if (route.To != Route.Exit && shares[route.From] > 0)
            {
                var merged = new Route(classes.Pairs[route.From].Node, classes.Pairs[route.To].Node, IsRest: false);
                routes.TryGetValue(merged, out double before);
                routes[merged] = before + shares[route.From] * network.Routing.Probabilities[index];
            }
        }

        double[] exits = new double[stations.Length];
        for (int node = 0; node < exits.Length; node++)
        {
            int[] pairs = Array.FindAll(classes.PairsOfNode[node].ToArray(), pair => shares[pair] > 0);
            exits[node] = pairs.Length > 0 ? pairs.Sum(pair => shares[pair] * network.Routing.Exits[pair]) : 1;
        }

        int[] sourcePairs = classes.Graph.SourceNodes;
        IGrouping<int, int>[] sources =
        [
            .. Enumerable.Range(0, sourcePairs.Length).GroupBy(source => classes.Pairs[sourcePairs[source]].Node),
        ];
        double[] sourceShares = flows.SourceShares(_ => 0);
        double[] probabilities = [.. routes.Select(route => Snap(route.Value / totals[route.Key.From]))];
        var values = new NetworkValues(
            stations,
            Array.ConvertAll(sources, group => group.Sum(source => network.Values.SourceRates[source])),
            Array.ConvertAll(sources, group => MergeScvs(network.Values, [.. group])),
            probabilities,
            exits
        )
        {
            IdleSourceRates = Array.ConvertAll(sources, group => group.Sum(source => sourceShares[source])),
        };
        int[] sourceNodes = Array.ConvertAll(sources, group => group.Key);
        var topology = new Topology(
            network.Name,
            network.Topology.Unit,
            [.. network.NodeNames],
            sourceNodes,
            [.. routes.Keys]
        );
        return new Network(topology, values, new Routing(probabilities, exits));
    }

    /// <summary>The total over a node's pairs.</summary>
    public static double SumAt(ClassTopology classes, int node, double[] ofPairs)
    {
        double sum = 0;
        foreach (int pair in classes.PairsOfNode[node])
        {
            sum += ofPairs[pair];
        }

        return sum;
    }

    /// <summary>Under Poisson arrivals, a sharing node has the mean figures of an exponential one.</summary>
    private static Station WithoutSharing(in Station station) =>
        station.IsSharing && station.Kind != StationKind.Delay ? station.AsExponentialQueue() : station.InOrder();

    /// <summary>
    /// A route that every class is sure to take stays certain, which a line of constant servers rests on.
    /// </summary>
    private static double Snap(double probability) => probability > 1 - SumError ? 1 : probability;

    private static bool AreAlike(in Station one, in Station other) =>
        one.Scv == other.Scv && Math.Abs(one.Time - other.Time) <= Rounding.Tolerance * one.Time;

    private static Station Mix(Station[] services, double[] shares)
    {
        double mean = services.Select((service, index) => shares[index] * service.Time).Sum();
        double scv = 0;
        for (int index = 0; index < services.Length; index++)
        {
            double ratio = services[index].Time / mean;
            scv += shares[index] * ratio * ratio * services[index].Scv + shares[index] * (ratio - 1) * (ratio - 1);
        }

        // A mixture is not exponential, which is what an scv of exactly 1 stands for.
        return services[0].WithService(mean, isTime: true, scv == 1 ? 1 + Rounding.Tolerance : scv);
    }

    private static double[] SharesAtNodes(ClassTopology classes, double[] weights)
    {
        double[] shares = new double[weights.Length];
        for (int node = 0; node < classes.PairsOfNode.Count; node++)
        {
            double total = SumAt(classes, node, weights);
            foreach (int pair in classes.PairsOfNode[node])
            {
                shares[pair] = total > 0 ? weights[pair] / total : 0;
            }
        }

        return shares;
    }

    /// <summary>The variability over a long time, which is the mean of the streams' weighted by their rates.</summary>
    private static double MergeScvs(NetworkValues values, int[] sources)
    {
        int[] busy = Array.FindAll(sources, source => values.SourceRates[source] > 0);
        if (busy.Length <= 1 || Array.TrueForAll(busy, source => values.SourceScvs[source] == 1))
        {
            return values.SourceScvs[busy.Length > 0 ? busy[0] : sources[0]];
        }

        double total = busy.Sum(source => values.SourceRates[source]);
        return Math.Max(
            LeastMergedScv,
            busy.Sum(source => values.SourceRates[source] / total * values.SourceScvs[source])
        );
    }
}
