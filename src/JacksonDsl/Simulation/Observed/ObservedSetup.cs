using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Simulation.General;

namespace JacksonDsl.Simulation.Observed;

/// <summary>
/// What is known of a network whose run has to find the flows, the warm-up and any overload itself. Its flows are
/// those with no losses and even balancers, which only say where jobs can come and about how many.
/// </summary>
internal sealed class ObservedSetup
{
    /// <summary>The features that the traffic equations, or the product form of the start, do not cover.</summary>
    public const Features Features = FeatureSets.Losses | FeatureSets.OnlySimulated | Model.Features.Concurrency;

    /// <summary>The jobs that a replication may hold beyond those that it has a known place for.</summary>
    private const int MostBacklog = 250_000;

    private readonly Network _network;
    private readonly PairLayout _layout;
    private readonly ClassTopology? _classes;
    private readonly bool[] _isSignalled;
    private readonly bool[] _hasSource;

    public ObservedSetup(Network network, PairLayout layout, CancellationToken cancellation)
    {
        _network = network;
        _layout = layout;
        _classes = network.Topology.Classes;
        int[] nodes = [.. Enumerable.Range(0, network.Topology.NodeCount)];
        Junctions = new Junctions(network, layout);
        SignalNodes = _classes?.Links.SignalSources ?? [];
        SignalRates = network.Values.Classes?.SignalRates ?? [];
        Populations = network.Values.Classes?.Populations ?? [network.Values.Population];
        _hasSource = new bool[layout.NodeOf.Length];
        Flows = SolveFlows(cancellation);
        Stations = Array.ConvertAll(nodes, Mix);

        IsSignalledFromOutside = new bool[nodes.Length];
        for (int source = 0; source < SignalNodes.Length; source++)
        {
            IsSignalledFromOutside[SignalNodes[source]] |= SignalRates[source] > 0;
        }

        ILookup<int, int> senders = FindSignalSenders();
        SignalSenders = Array.ConvertAll(nodes, node => senders[node].Distinct().ToArray());
        _isSignalled = Array.ConvertAll(nodes, node => IsSignalledFromOutside[node] || senders[node].Any());
        MostJobs = Array.ConvertAll(nodes, CountMostJobs);
        double placed = Populations.Sum() + nodes.Sum(CountPlacedJobs);
        RunawayJobs = (int)Math.Min(MostBacklog + placed, 0.99 * Replication.MostJobs);
    }

    public Junctions Junctions { get; }

    public int[] SignalNodes { get; }

    public double[] SignalRates { get; }

    public bool[] IsSignalledFromOutside { get; }

    /// <summary>For each node, those whose jobs can signal it.</summary>
    public int[][] SignalSenders { get; }

    /// <summary>The jobs of each chain.</summary>
    public double[] Populations { get; }

    /// <summary>For each pair, the rate offered to it or, in a closed chain, its visits in a round trip.</summary>
    public double[] Flows { get; }

    /// <summary>Each node with the times of its classes mixed.</summary>
    public Station[] Stations { get; }

    public double[] MostJobs { get; }

    public int RunawayJobs { get; }

    /// <summary>
    /// The factor by which the sources can grow until the load that they offer saturates a node. It is null where that
    /// load is not known or does not decide: behind <c>shortest</c>, and with blocking.
    /// </summary>
    public double? Headroom
    {
        get
        {
            Features unknown = Model.Features.ShortestQueue | Model.Features.Blocking;
            bool isKnown = (_network.Features & unknown) == 0 && _network.ArrivalRate > 0;
            return isKnown ? 1 / Enumerable.Range(0, Stations.Length).Max(OfferedLoad) : null;
        }
    }

    public int ChainOf(int pair) => _classes?.ChainIndexOf(pair) ?? 0;

    public bool IsReached(int pair) => Flows[pair] > 0;

    /// <summary>Whether a pair's jobs can be lost there, in any way or only by giving up.</summary>
    public bool CanLose(int pair, bool byGivingUp)
    {
        int node = _layout.NodeOf[pair];
        WaitingRoom room = Stations[node].Room;
        bool canGiveUp = room.Patience is not null && room.Limit != 0;
        bool canBeRefused = room.Limit is not null && (!room.Blocks || _hasSource[pair]);
        bool isOpen = IsReached(pair) && !_layout.IsClosed(pair);
        return isOpen && (canGiveUp || (!byGivingUp && (canBeRefused || _isSignalled[node])));
    }

    /// <summary>Whether nothing bounds a node's jobs, so that only a run tells whether it keeps up.</summary>
    public bool CanGrow(int node)
    {
        Station station = Stations[node];
        bool canFill = station.Kind != StationKind.Delay || _network.Features.HasFlag(Model.Features.Blocking);
        return canFill && double.IsInfinity(MostJobs[node]) && station.Room.Patience is null;
    }

    public double OfferedLoad(int node) =>
        OpenPairsOf(node).Sum(pair => Flows[pair] / _network.Values.Stations[pair].Capacity);

    private IEnumerable<int> OpenPairsOf(int node) =>
        _layout.PairsOfNode[node].ToArray().Where(pair => IsReached(pair) && !_layout.IsClosed(pair));

    private double[] SolveFlows(CancellationToken cancellation)
    {
        double[] inflows = new double[_layout.NodeOf.Length];
        int[] sources = _network.Topology.Graph.SourceNodes;
        for (int source = 0; source < sources.Length; source++)
        {
            inflows[sources[source]] += _network.Values.SourceRates[source];
            _hasSource[sources[source]] |= _network.Values.SourceRates[source] > 0;
        }

        for (int chain = 0; chain < Populations.Length; chain++)
        {
            if (Populations[chain] > 0)
            {
                inflows[_classes?.HomeOf(chain) ?? _network.Topology.Reference] = 1;
            }
        }

        double[] flows = SolveFlows(inflows, cancellation);
        return [.. flows.Select((flow, pair) => OpenSolver.RequireFinite(_network, _layout.NodeOf[pair], flow))];
    }

    private double[] SolveFlows(double[] inflows, CancellationToken cancellation)
    {
        if (_classes is not null)
        {
            return ClassFlows.NewSolver(_classes, _network.Routing, cancellation).Solve(inflows);
        }

        return _network.Topology.IsClosed
            ? Methods.Closed.ClosedSolver.SolveVisits(_network, cancellation)
            : new TrafficSolver(_network.Topology, _network.Routing, cancellation).Solve(inflows);
    }

    private Station Mix(int node)
    {
        Station station = _network.Stations[node];
        int[] pairs = _layout.PairsOfNode[node].ToArray();
        if (station.Rates is not null)
        {
            return station;
        }

        double flow = pairs.Sum(pair => Flows[pair]);
        double Share(int pair) => flow > 0 ? Flows[pair] / flow : 1.0 / pairs.Length;
        double time = pairs.Length > 0 ? pairs.Sum(pair => Share(pair) * _network.Values.Stations[pair].Time) : 1;
        return station.WithService(time, isTime: true, scv: 1);
    }

    private ILookup<int, int> FindSignalSenders()
    {
        Route[] routes = _network.Topology.Graph.Routes;
        int?[] targets = _classes?.Links.SignalTargets ?? [];
        bool IsUsed(int route) => _network.Routing.Probabilities[route] > 0 && IsReached(routes[route].From);
        return Enumerable
            .Range(0, targets.Length)
            .Where(route => targets[route] is not null && IsUsed(route))
            .ToLookup(route => targets[route]!.Value, route => _layout.NodeOf[routes[route].From]);
    }

    private double CountMostJobs(int node)
    {
        double room = Stations[node].Places + (Stations[node].Room.Limit ?? double.PositiveInfinity);
        IEnumerable<int> chains = _layout.PairsOfNode[node].ToArray().Where(IsReached).Select(ChainOf).Distinct();
        return OpenPairsOf(node).Any() ? room : Math.Min(room, chains.Sum(chain => Populations[chain]));
    }

    /// <summary>Generously, the open jobs that a node can hold without growing for ever.</summary>
    private double CountPlacedJobs(int node)
    {
        Station station = Stations[node];
        double rate = OpenPairsOf(node).Sum(pair => Flows[pair]);
        double inService = Math.Min(station.Places, 2 * rate * station.Time) + (station.Rates?.Length ?? 0);
        double patient = 2 * rate * station.Room.Patience ?? double.PositiveInfinity;
        double waiting = Math.Min(station.Room.Limit ?? double.PositiveInfinity, patient);
        return double.IsInfinity(waiting) ? inService : inService + waiting;
    }
}
