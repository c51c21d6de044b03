using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation.General;

/// <summary>A way onward that is more than a pair: a balancer over some pairs, or a signal to a node.</summary>
/// <param name="Balancer">Null for a signal.</param>
/// <param name="Pairs">A balancer's choices.</param>
/// <param name="Signalled">A signal's node.</param>
/// <param name="Turn">The number of the counter that says whose turn it is.</param>
internal sealed record Junction(Balancer? Balancer, int[] Pairs, int Signalled, int Turn);

/// <summary>A source, or all the ways of a balanced one. Its target is a pair or a junction.</summary>
internal readonly record struct Inlet(int Target, int Class, double Rate, double Scv);

/// <summary>The routes and sources with their balancers and signals. A target below the exit is a junction.</summary>
internal sealed class Junctions
{
    private const int FirstTarget = Route.Exit - 1;

    private readonly Network _network;
    private readonly SpecialLinks? _links;
    private readonly List<Junction> _all = [];
    private readonly Dictionary<Balancer, int> _turns = [];

    public Junctions(Network network, PairLayout layout)
    {
        _network = network;
        _links = network.Topology.Classes?.Links;
        Ways = [.. layout.NodeOf.Select((_, pair) => FindWays(pair))];
        Inlets = [.. FindInlets(layout)];
    }

    /// <summary>For each pair, the ways that its jobs can take.</summary>
    public List<(double Probability, int Target)>[] Ways { get; }

    public Inlet[] Inlets { get; }

    public int TurnCount => _turns.Count;

    public Junction this[int target] => _all[FirstTarget - target];

    public static bool IsJunction(int target) => target <= FirstTarget;

    private List<(double, int)> FindWays(int pair)
    {
        Route[] routes = _network.Topology.Graph.Routes;
        double[] probabilities = _network.Routing.Probabilities;
        int[] row = _network.Topology.Graph.Rows[pair].ToArray();
        List<(double, int)> ways = [];
        double exits = _network.Routing.Exits[pair];
        for (int position = 0; position < row.Length; position += _links?.OfRoutes[row[position]]?.Ways ?? 1)
        {
            int route = row[position];
            if (probabilities[route] <= 0)
            {
                continue;
            }

            if (_links?.OfRoutes[route] is { } balancer)
            {
                int[] pairs = [.. row.Skip(position).Take(balancer.Ways).Select(way => routes[way].To)];
                ways.Add((probabilities[route] * balancer.Ways, AddBalancer(balancer, pairs)));
            }
            else if (_links?.SignalTargets[route] is { } node)
            {
                ways.Add((probabilities[route], Add(new Junction(Balancer: null, [], node, Turn: 0))));
                exits -= probabilities[route];
            }
            else if (routes[route].To != Route.Exit)
            {
                ways.Add((probabilities[route], routes[route].To));
            }
        }

        if (exits > 0)
        {
            ways.Add((exits, Route.Exit));
        }

        return ways;
    }

    private IEnumerable<Inlet> FindInlets(PairLayout layout)
    {
        int[] pairs = _network.Topology.Graph.SourceNodes;
        for (int source = 0; source < pairs.Length; source += _links?.OfSources[source]?.Ways ?? 1)
        {
            int target = pairs[source];
            double rate = _network.Values.SourceRates[source];
            if (_links?.OfSources[source] is { } balancer)
            {
                target = AddBalancer(balancer, pairs.AsSpan(source, balancer.Ways).ToArray());
                rate *= balancer.Ways;
            }

            yield return new Inlet(target, layout.ClassOf(pairs[source]), rate, _network.Values.SourceScvs[source]);
        }
    }

    private int AddBalancer(Balancer balancer, int[] pairs)
    {
        if (!_turns.TryGetValue(balancer, out int turn))
        {
            turn = _turns.Count;
            _turns[balancer] = turn;
        }

        return Add(new Junction(balancer, pairs, Signalled: 0, turn));
    }

    private int Add(Junction junction)
    {
        _all.Add(junction);
        return FirstTarget - (_all.Count - 1);
    }
}
