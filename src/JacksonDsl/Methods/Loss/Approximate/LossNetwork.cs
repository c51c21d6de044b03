using JacksonDsl.Methods.Classes;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>The nodes of a network with losses, and the present estimate of the flows between their pairs.</summary>
internal sealed class LossNetwork
{
    private readonly Network _network;
    private readonly Route[] _routes;
    private readonly Groups _routesInto;
    private readonly double[] _sourceRates;
    private readonly double[] _sourceExcesses;

    public LossNetwork(ClassFlows flows)
    {
        _network = flows.Network;
        Classes = flows.Classes;
        _routes = Classes.Graph.Routes;
        int[] targets = [.. _routes.Select((route, index) => Probability(index) > 0 ? route.To : Groups.NoGroup)];
        _routesInto = new Groups(Classes.Pairs.Length, targets);
        double[] rates = _network.Values.SourceRates;
        _sourceRates = flows.Inflows(rates);
        _sourceExcesses = flows.Inflows([.. rates.Zip(_network.Values.SourceScvs, (rate, scv) => rate * (scv - 1))]);
        Arrivals = [.. flows.Offered];
        Outputs = [.. flows.Offered];
        Nodes = [.. _network.NodeNames.Select((_, node) => new EstimatedNode(node, _network.Topology.Quote(node)))];
        Graph = NodeLinks.Of(_network);
    }

    public Network Network => _network;

    public ClassTopology Classes { get; }

    /// <summary>The routes that are taken, from node to node.</summary>
    public RouteGraph Graph { get; }

    public EstimatedNode[] Nodes { get; }

    /// <summary>The rate into each pair.</summary>
    public double[] Arrivals { get; }

    /// <summary>The rate at which each pair is served.</summary>
    public double[] Outputs { get; }

    public int NodeOf(int pair) => Classes.Pairs[pair].Node;

    public double Probability(int route) => _network.Routing.Probabilities[route];

    /// <summary>The rate into a pair from sources, and from the pairs that count.</summary>
    public double InflowOf(int pair, Func<int, bool> counts)
    {
        double rate = _sourceRates[pair];
        foreach (int route in _routesInto[pair])
        {
            rate += counts(_routes[route].From) ? Outputs[_routes[route].From] * Probability(route) : 0;
        }

        return rate;
    }

    /// <summary>Solves a node under what the others now send it.</summary>
    /// <param name="node">The node.</param>
    /// <param name="keepsExcess">Whether the variability of its arrivals stays as it was.</param>
    /// <returns>The largest change in the output of one of its pairs, as a share of that output.</returns>
    public double Update(EstimatedNode node, bool keepsExcess)
    {
        ReadOnlySpan<int> pairs = Classes.PairsOfNode[node.Index];
        double inflow = 0;
        foreach (int pair in pairs)
        {
            inflow += InflowOf(pair, from => NodeOf(from) != node.Index);
            Arrivals[pair] = InflowOf(pair, _ => true);
        }

        NoteInflows(node);
        double total = MergedClasses.SumAt(Classes, node.Index, Arrivals);
        double excess = keepsExcess || inflow == 0 ? node.Excess : Math.Max(-1, ExcessInto(node) / inflow);
        double change = Math.Abs(excess - node.Excess) / (2 + excess);
        node.Solve(StepsOf(node, total, excess), inflow, excess);
        foreach (int pair in pairs)
        {
            double output = total > 0 ? node.Throughput * (Arrivals[pair] / total) : 0;
            double larger = Math.Max(output, Outputs[pair]);
            change = Math.Max(change, Math.Abs(output - Outputs[pair]) / Math.Max(larger, ServiceRates.Smallest));
            Outputs[pair] = output;
        }

        return change;
    }

    private void NoteInflows(EstimatedNode node)
    {
        node.Inflows.Clear();
        foreach (int pair in Classes.PairsOfNode[node.Index])
        {
            foreach (int route in _routesInto[pair])
            {
                int from = _routes[route].From;
                node.Inflows.TryGetValue(NodeOf(from), out double before);
                node.Inflows[NodeOf(from)] = before + Outputs[from] * Probability(route);
            }
        }
    }

    /// <summary>Each stream's rate times its excess. A share of a stream has that share of its excess.</summary>
    private double ExcessInto(EstimatedNode node)
    {
        double sum = 0;
        foreach (int pair in Classes.PairsOfNode[node.Index])
        {
            sum += _sourceExcesses[pair];
            foreach (int route in _routesInto[pair])
            {
                EstimatedNode sender = Nodes[NodeOf(_routes[route].From)];
                sum +=
                    Outputs[_routes[route].From] * Probability(route) * sender.ShareTo(node.Index) * sender.ExcessOut;
            }
        }

        return sum;
    }

    /// <summary>Merges the node's classes as they arrive, and notes where its jobs go.</summary>
    private NodeSteps StepsOf(EstimatedNode node, double total, double excess)
    {
        node.Shares.Clear();
        double returning = 0;
        double leaving = 0;
        foreach (int pair in Classes.PairsOfNode[node.Index])
        {
            double mix = total > 0 ? Arrivals[pair] / total : 0;
            leaving += mix * _network.Routing.Exits[pair];
            foreach (int route in Classes.Graph.Rows[pair])
            {
                int target = _routes[route].To == Route.Exit ? Route.Exit : NodeOf(_routes[route].To);
                double share = mix * Probability(route);
                if (target == node.Index)
                {
                    returning += share;
                }
                else if (target != Route.Exit)
                {
                    node.Shares[target] = node.ShareTo(target) + share;
                    leaving += share;
                }
            }
        }

        Station station = MergedClasses.StationOf(_network, node.Index, Arrivals);
        return new NodeSteps(station, EstimatedNode.StrideOf(station, excess), returning, returning > 0 ? leaving : 1);
    }
}
