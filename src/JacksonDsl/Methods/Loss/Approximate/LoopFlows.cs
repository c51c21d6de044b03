using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>
/// Newton's step for the flows in a loop: its traffic equations, with each node's output as a straight line in its
/// arrivals. Going round node by node would take as many rounds as a job makes visits.
/// </summary>
internal sealed class LoopFlows
{
    private readonly LossNetwork _network;
    private readonly int[] _pairs;
    private readonly Dictionary<int, int> _places = [];
    private readonly List<double> _probabilities = [];
    private readonly double[] _exits;
    private readonly RouteGraph _graph;

    public LoopFlows(LossNetwork network, int[] nodes)
    {
        _network = network;
        _pairs = [.. nodes.SelectMany(node => network.Classes.PairsOfNode[node].ToArray())];
        foreach (int pair in _pairs)
        {
            _places.Add(pair, _places.Count);
        }

        _exits = Array.ConvertAll(_pairs, pair => network.Network.Routing.Exits[pair]);
        List<Route> routes = [];
        for (int place = 0; place < _pairs.Length; place++)
        {
            foreach (int route in network.Classes.Graph.Rows[_pairs[place]])
            {
                int target = network.Classes.Graph.Routes[route].To;
                if (_places.TryGetValue(target, out int targetPlace))
                {
                    routes.Add(new Route(place, targetPlace, IsRest: false));
                    _probabilities.Add(network.Probability(route));
                }
                else if (target != Route.Exit)
                {
                    _exits[place] += network.Probability(route);
                }
            }
        }

        _graph = new RouteGraph(_pairs.Length, [.. routes]);
    }

    /// <param name="damping">The share of the way to go.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Step(double damping, CancellationToken cancellation)
    {
        double[] slopes = new double[_pairs.Length];
        double[] levels = new double[_pairs.Length];
        double[] inflows = new double[_pairs.Length];
        for (int place = 0; place < _pairs.Length; place++)
        {
            EstimatedNode node = _network.Nodes[_network.NodeOf(_pairs[place])];
            slopes[place] = node.Slope;
            double fixedShare = node.Slope < node.ServedShare ? 1 - node.Slope / node.ServedShare : 0;
            levels[place] = _network.Outputs[_pairs[place]] * fixedShare;
            inflows[place] = _network.InflowOf(_pairs[place], from => !_places.ContainsKey(from));
        }

        double[] probabilities = new double[_graph.Routes.Length];
        for (int index = 0; index < probabilities.Length; index++)
        {
            Route route = _graph.Routes[index];
            probabilities[index] = _probabilities[index] * slopes[route.From];
            inflows[route.To] += _probabilities[index] * levels[route.From];
        }

        double[] exits = [.. _exits.Zip(slopes, (exit, slope) => exit * slope + (1 - slope))];
        double[] rates = new TrafficSolver(_graph, new Routing(probabilities, exits), cancellation).Solve(inflows);
        for (int place = 0; place < _pairs.Length; place++)
        {
            ref double output = ref _network.Outputs[_pairs[place]];
            output = (1 - damping) * output + damping * (levels[place] + slopes[place] * rates[place]);
        }
    }
}
