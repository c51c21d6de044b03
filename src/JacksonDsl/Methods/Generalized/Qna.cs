using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// Whitt's Queueing Network Analyzer (1983), which describes each flow by one squared coefficient of variation.
/// </summary>
internal sealed class Qna
{
    /// <summary>Whitt's floor on the service scv, in the formula for departures.</summary>
    private const double LeastDepartingScv = 0.2;

    private readonly NetworkAnalysis _flows;
    private readonly Network _network;
    private readonly Topology _topology;

    /// <summary>The routes from one node to another. A self-loop is folded into the service time.</summary>
    private readonly List<Link> _links = [];

    /// <summary>For each node, the chance that a job does not come straight back.</summary>
    private readonly double[] _leaves;

    /// <summary>For each node, the rate of arrivals from elsewhere.</summary>
    private readonly double[] _inflows;

    private Qna(NetworkAnalysis flows)
    {
        _flows = flows;
        _network = flows.Network;
        _topology = flows.Network.Topology;
        _leaves = [.. _network.Routing.Exits];
        _inflows = new double[_topology.NodeCount];
        for (int source = 0; source < _topology.SourceNodes.Length; source++)
        {
            _inflows[_topology.SourceNodes[source]] += _network.Values.SourceRates[source];
        }

        for (int index = 0; index < _topology.Routes.Length; index++)
        {
            Route route = _topology.Routes[index];
            if (route.To == Route.Exit || route.To == route.From)
            {
                continue;
            }

            double probability = _network.Routing.Probabilities[index];
            double flow = flows[route.From].Throughput * probability;
            _links.Add(new Link(index, route.From, route.To, flow));
            _leaves[route.From] += probability;
            _inflows[route.To] += flow;
        }
    }

    public static Scaling[] Scale(NetworkAnalysis flows, CancellationToken cancellation)
    {
        var method = new Qna(flows);
        double[] variances = method.SolveVariances(cancellation);
        return [.. variances.Select((variance, node) => method.ScalingOf(node, variance))];
    }

    /// <summary>With Kraemer and Langenbach-Belz's correction for smooth arrivals at one server.</summary>
    public static double Factor(double arrivals, double service, double load, double servers)
    {
        double total = arrivals + service;
        if (total == 0)
        {
            return 0;
        }

        if (servers == 1 && arrivals < 1 && load < 1)
        {
            double correction = Math.Exp(-2 * (1 - load) * Math.Pow(1 - arrivals, 2) / (3 * load * total));
            return total / 2 * correction;
        }

        return total / 2;
    }

    private double ServiceScv(int node) => 1 - _leaves[node] + _leaves[node] * _network.Stations[node].Scv;

    private double LoadOf(int node) => Math.Min(1, _flows[node].ArrivalRate / _network.Stations[node].Capacity);

    /// <summary>
    /// Each node's rate x scv of arrivals. In those terms, the equations are traffic equations with smaller
    /// probabilities, so the same solver takes them.
    /// </summary>
    private double[] SolveVariances(CancellationToken cancellation)
    {
        double[] weights = MergeWeights();
        double[] given = new double[_topology.NodeCount];
        double[] lost = new double[_topology.NodeCount];
        for (int node = 0; node < given.Length; node++)
        {
            given[node] = _inflows[node] * (1 - weights[node]);
            lost[node] = _network.Routing.Exits[node] / _leaves[node];
        }

        for (int source = 0; source < _topology.SourceNodes.Length; source++)
        {
            int entry = _topology.SourceNodes[source];
            given[entry] += weights[entry] * _network.Values.SourceRates[source] * _network.Values.SourceScvs[source];
        }

        double[] carried = new double[_topology.Routes.Length];
        foreach (Link link in _links)
        {
            double split = _network.Routing.Probabilities[link.Route] / _leaves[link.From];
            double load = LoadOf(link.From);
            double busy = load * load;
            double ownPart = busy * BusyDepartureScv(link.From);
            given[link.To] += weights[link.To] * link.Flow * (split * ownPart + 1 - split);
            carried[link.Route] = weights[link.To] * split * split * (1 - busy);
            lost[link.From] += Math.Max(0, split - carried[link.Route]);
        }

        return new TrafficSolver(_topology, new Routing(carried, lost), cancellation).Solve(given);
    }

    /// <summary>The scv of the departures from a node whose servers are all busy.</summary>
    private double BusyDepartureScv(int node) =>
        1 + (Math.Max(ServiceScv(node), LeastDepartingScv) - 1) / Math.Sqrt(_network.Stations[node].Servers);

    /// <summary>
    /// How far each node's merged arrivals keep the scv of their streams. The rest counts as Poisson.
    /// </summary>
    private double[] MergeWeights()
    {
        double[] squaredShares = SumSquaredShares();
        double[] weights = new double[_topology.NodeCount];
        for (int node = 0; node < weights.Length; node++)
        {
            if (_inflows[node] > 0)
            {
                double furtherStreams = Math.Max(0, 1 / squaredShares[node] - 1);
                weights[node] = 1 / (1 + 4 * Math.Pow(1 - LoadOf(node), 2) * furtherStreams);
            }
        }

        return weights;
    }

    /// <summary>For each node, 1 over the number of equal streams that its arrivals amount to.</summary>
    private double[] SumSquaredShares()
    {
        double[] sums = new double[_topology.NodeCount];
        for (int source = 0; source < _topology.SourceNodes.Length; source++)
        {
            AddStream(_topology.SourceNodes[source], _network.Values.SourceRates[source]);
        }

        foreach (Link link in _links)
        {
            AddStream(link.To, link.Flow);
        }

        return sums;

        void AddStream(int node, double rate)
        {
            if (rate > 0)
            {
                sums[node] += Math.Pow(rate / _inflows[node], 2);
            }
        }
    }

    private Scaling ScalingOf(int node, double variance)
    {
        if (_inflows[node] > 0)
        {
            double arrivals = variance / _inflows[node];
            double service = ServiceScv(node);
            double wait = Factor(arrivals, service, LoadOf(node), _network.Stations[node].Servers);
            return new(wait, (arrivals + service) / 2);
        }

        return Scaling.None;
    }

    /// <summary>A route between two nodes, with the rate of the jobs that take it.</summary>
    private readonly record struct Link(int Route, int From, int To, double Flow);
}
