using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Generalized;

/// <summary>Whitt's Queueing Network Analyzer (1983), which describes each flow by one squared coefficient of variation.</summary>
internal static class Qna
{
    public static Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation)
    {
        (Network network, Topology topology) = (flows.Network, flows.Network.Topology);
        int[] nodes = [.. Enumerable.Range(0, topology.NodeCount)];
        int[] onward =
        [
            .. Enumerable
                .Range(0, topology.Routes.Length)
                .Where(route =>
                    topology.Routes[route].To != Route.Exit && topology.Routes[route].To != topology.Routes[route].From
                ),
        ];

        // A self-loop is folded into the service time.
        double[] leaves = [.. network.Routing.Exits];
        Array.ForEach(onward, route => leaves[topology.Routes[route].From] += network.Routing.Probabilities[route]);
        double[] services = [.. nodes.Select(node => 1 - leaves[node] + leaves[node] * network.Stations[node].Scv)];
        double[] loads =
        [
            .. nodes.Select(node => Math.Min(1, flows[node].ArrivalRate / network.Stations[node].Capacity)),
        ];

        (int Node, double Rate, double Scv)[] sources =
        [
            .. topology.SourceNodes.Select(
                (node, source) => (node, network.Values.SourceRates[source], network.Values.SourceScvs[source])
            ),
        ];
        double Flow(int route) => flows[topology.Routes[route].From].Throughput * network.Routing.Probabilities[route];
        (int Node, double Rate)[] inflows =
        [
            .. sources.Select(source => (source.Node, source.Rate)),
            .. onward.Select(route => (topology.Routes[route].To, Flow(route))),
        ];
        (double[] rates, double[] squares) = (new double[nodes.Length], new double[nodes.Length]);
        Array.ForEach(inflows, inflow => rates[inflow.Node] += inflow.Rate);
        Array.ForEach(inflows, inflow =>
            squares[inflow.Node] += inflow.Rate > 0 ? Math.Pow(inflow.Rate / rates[inflow.Node], 2) : 0
        );
        double[] weights =
        [
            .. nodes.Select(node =>
                rates[node] > 0 ? 1 / (1 + 4 * Math.Pow(1 - loads[node], 2) * Math.Max(0, 1 / squares[node] - 1)) : 0
            ),
        ];

        // In rate x scv, the equations are traffic equations with smaller probabilities, so the same solver takes them.
        double[] given = [.. nodes.Select(node => rates[node] * (1 - weights[node]))];
        Array.ForEach(sources, source => given[source.Node] += weights[source.Node] * source.Rate * source.Scv);
        (double[] carried, double[] lost) = (
            new double[topology.Routes.Length],
            [.. nodes.Select(node => network.Routing.Exits[node] / leaves[node])]
        );
        foreach (int route in onward)
        {
            (int from, int to, _) = topology.Routes[route];
            (double split, double busy) = (
                network.Routing.Probabilities[route] / leaves[from],
                loads[from] * loads[from]
            );
            double ownPart =
                busy * (1 + (Math.Max(services[from], 0.2) - 1) / Math.Sqrt(network.Stations[from].Servers));
            given[to] += weights[to] * Flow(route) * (split * ownPart + 1 - split);
            carried[route] = weights[to] * split * split * (1 - busy);
            lost[from] += Math.Max(0, split - carried[route]);
        }

        double[] variances = new TrafficSolver(topology, new Routing(carried, lost), cancellation).Solve(given);
        return [.. nodes.Select(node => rates[node] > 0 ? ScalingOf(node) : Scaling.None)];

        Scaling ScalingOf(int node)
        {
            double arrivals = variances[node] / rates[node];
            double wait = Factor(arrivals, services[node], loads[node], network.Stations[node].Servers);
            return new(wait, (arrivals + services[node]) / 2);
        }
    }

    /// <summary>With Kraemer and Langenbach-Belz's correction for smooth arrivals at one server.</summary>
    public static double Factor(double arrivals, double service, double load, double servers) =>
        arrivals + service == 0
            ? 0
            : (arrivals + service)
                / 2
                * (
                    servers == 1 && arrivals < 1 && load < 1
                        ? Math.Exp(-2 * (1 - load) * Math.Pow(1 - arrivals, 2) / (3 * load * (arrivals + service)))
                        : 1
                );
}
