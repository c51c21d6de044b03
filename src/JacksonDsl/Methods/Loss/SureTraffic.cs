using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Loss;

/// <summary>How a node's arrivals are known in a network with losses.</summary>
internal enum Thinning
{
    /// <summary>No job is lost on the way to it.</summary>
    None,

    /// <summary>Some are, and the rest are known exactly.</summary>
    Exact,

    /// <summary>Some are, and only a lower bound on the rest is known.</summary>
    AtLeast,
}

/// <summary>
/// The traffic that is certain to get through the nodes that shed, by which the build judges stability. Such a node
/// passes on exactly what its formula gives if all its arrivals are Poisson. If only some are, a pool passes on at
/// least
/// what it would with those alone. Otherwise nothing is certain, since bursts can lose any share.
/// </summary>
internal sealed class SureTraffic
{
    private readonly Network _network;
    private readonly ClassTopology _classes;
    private readonly ProductFormRules _rules;
    private readonly RouteGraph _links;
    private readonly ClassFlows _unthinned;
    private readonly double[] _poissonRates;
    private readonly bool[] _hasOtherArrivals;

    private SureTraffic(Network network, CancellationToken cancellation)
    {
        _network = network;
        _classes = network.Topology.Classes!;
        _rules = new ProductFormRules(network.Topology, network.Values, network.Routing);
        _links = NodeLinks.Of(network);
        _unthinned = new ClassFlows(WithoutShedding(network, network.Routing), cancellation);
        _poissonRates = new double[network.Topology.NodeCount];
        _hasOtherArrivals = new bool[network.Topology.NodeCount];
        AddSources();
        AddRoutes();
    }

    /// <summary>A network without losses, in which a node is unstable only if it is in the given one.</summary>
    public static NetworkAnalysis Solve(Network network, CancellationToken cancellation) =>
        new SureTraffic(network, cancellation).Solve(cancellation);

    /// <summary>The network with infinite servers, which are never unstable either, for each node that sheds.</summary>
    public static Network WithoutShedding(Network network, Routing routing)
    {
        static Station StandIn(Station station) =>
            station.Room.Sheds ? Station.Delay(1, isTime: true, scv: 1) : station;

        NetworkValues values = network.Values with
        {
            Stations = Array.ConvertAll(network.Values.Stations, StandIn),
            Classes = network.Values.Classes! with { Nodes = Array.ConvertAll(network.Values.Classes.Nodes, StandIn) },
        };
        return new Network(network.Topology, values, routing);
    }

    private NetworkAnalysis Solve(CancellationToken cancellation)
    {
        double[] served = new double[_poissonRates.Length];
        for (int node = 0; node < served.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            served[node] = Sheds(node) && !_links.Rows[node].IsEmpty ? LeastServedShare(node) : 1;
        }

        Network thinned = WithoutShedding(_network, LossFlows.Thin(_unthinned, served));
        NetworkAnalysis analysis = OpenClassSolver.Merged(new ClassFlows(thinned, cancellation));
        bool[] isThinned = NodeLinks.Behind(_links, Sheds);
        bool[] isBounded = NodeLinks.Behind(_links, node => Sheds(node) && !IsExact(node));
        Thinning ThinningAt(int node)
        {
            if (isBounded[node])
            {
                return Thinning.AtLeast;
            }

            return isThinned[node] ? Thinning.Exact : Thinning.None;
        }

        analysis.Thinnings = [.. served.Select((_, node) => ThinningAt(node))];
        return analysis;
    }

    private bool Sheds(int node) => _network.Stations[node].Room.Sheds;

    private bool HasFormula(int node) => LossyNode.IsInsensitive(_network.Stations[node]) || _rules.HasOneTime(node);

    private bool IsExact(int node) => !_hasOtherArrivals[node] && HasFormula(node);

    private double LeastServedShare(int node)
    {
        double most = MergedClasses.SumAt(_classes, node, _unthinned.Carried.Arrivals);
        Station station = MergedClasses.StationOf(_network, node, _unthinned.Carried.Arrivals);

        // Other arrivals can only keep more servers busy, but they may take the place of another class.
        bool isBounded = station.Rates is null && _classes.PairsOfNode[node].Length == 1 && _rules.HasOneTime(node);
        if (most == 0 || !(IsExact(node) || isBounded))
        {
            return 0;
        }

        return Math.Min(1, new LossQueue(LossyNode.ShapeOf(station), _poissonRates[node]).Throughput / most);
    }

    private void AddSources()
    {
        for (int source = 0; source < _classes.Graph.SourceNodes.Length; source++)
        {
            int node = _classes.Pairs[_classes.Graph.SourceNodes[source]].Node;
            Add(node, _network.Values.SourceRates[source], isPoisson: _network.Values.SourceScvs[source] == 1);
        }
    }

    /// <summary>
    /// What leaves a product-form part for good is Poisson. A loop back into that part would spoil it.
    /// </summary>
    private void AddRoutes()
    {
        bool HasClosedClass(int node) =>
            Array.Exists(_classes.PairsOfNode[node].ToArray(), pair => _classes.ChainOf(pair).IsClosed);
        bool Spoils(int node) => Sheds(node) || _hasOtherArrivals[node] || !HasFormula(node) || HasClosedClass(node);

        bool[] isSpoiled = _links.Reach(Enumerable.Range(0, _links.NodeCount).Where(Spoils));
        CarriedFlows carried = _unthinned.Carried;
        for (int index = 0; index < _classes.Graph.Routes.Length; index++)
        {
            Route route = _classes.Graph.Routes[index];
            if (route.To != Route.Exit)
            {
                int from = _classes.Pairs[route.From].Node;
                double rate = carried.Arrivals[route.From] * carried.ServedShare(from);
                Add(_classes.Pairs[route.To].Node, rate * _network.Routing.Probabilities[index], !isSpoiled[from]);
            }
        }
    }

    private void Add(int node, double rate, bool isPoisson)
    {
        _poissonRates[node] += isPoisson ? rate : 0;
        _hasOtherArrivals[node] |= rate > 0 && !isPoisson;
    }
}
