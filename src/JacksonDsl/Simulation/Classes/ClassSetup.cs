using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation.Classes;

/// <summary>What the traffic equations say of a network with classes, which holds for any distributions.</summary>
internal sealed class ClassSetup
{
    private readonly Network _network;
    private readonly Lazy<Visited[]>[] _journeys;
    private readonly Lazy<ClassTotal[]> _totals;
    private readonly bool[] _isStuck;

    public ClassSetup(Network network, CancellationToken cancellation)
    {
        _network = network;
        Topology = network.Topology.Classes!;
        Flows = new ClassFlows(network, cancellation);
        IsOverloaded = [.. network.Stations.Select((_, node) => !Flows.Carried.IsStableAt(node))];
        _isStuck = [.. Topology.Chains.Select((chain, index) => chain.IsClosed && OverloadedPairsOf(index) > 0)];
        Circulating = [.. Populations.Select((jobs, chain) => _isStuck[chain] ? 0 : jobs)];
        MostJobs = [.. network.Stations.Select((_, node) => CountMostJobs(node))];
        TypicalTimes = [.. Topology.Names.Select((_, jobClass) => TimeAlone(Topology.ChainOfClass[jobClass]))];
        MayBeUnstable = HasUnequalTimesInALoop();
        _totals = new Lazy<ClassTotal[]>(SumFlows);
        _journeys = [.. Topology.Names.Select((_, jobClass) => new Lazy<Visited[]>(() => Follow(jobClass)))];
    }

    public ClassTopology Topology { get; }

    public ClassFlows Flows { get; }

    public bool[] IsOverloaded { get; }

    public double[] Populations => _network.Values.Classes!.Populations;

    /// <summary>For each chain, the jobs that keep going round: none if it is open, or stuck.</summary>
    public double[] Circulating { get; }

    public bool HasCirculatingJobs => Array.Exists(Circulating, jobs => jobs > 0);

    /// <summary>For each node, the most jobs that can be there.</summary>
    public double[] MostJobs { get; }

    /// <summary>For each class, the time of its chain through an empty network.</summary>
    public double[] TypicalTimes { get; }

    /// <summary>
    /// Whether queues may grow although every load is below 1. That takes first-come nodes with unequal times in a
    /// loop, which can then starve each other in turn, as Bramson showed.
    /// </summary>
    public bool MayBeUnstable { get; }

    /// <summary>Whether a chain is closed and visits an overloaded node, in whose queue all its jobs end up.</summary>
    public bool IsStuck(int chain) => _isStuck[chain];

    public int OverloadedPairsOf(int chain) => Topology.PairsOfChain[chain].ToArray().Count(IsEndless);

    /// <summary>Whether a visit to a pair takes ever longer.</summary>
    public bool IsEndless(int pair) => Flows.Visits[pair] > 0 && IsOverloaded[Topology.Pairs[pair].Node];

    /// <summary>Whether some of the jobs that start as a class come to an overloaded node.</summary>
    public bool MeetsOverload(int jobClass) =>
        Array.Exists(JourneyOf(jobClass), visited => IsOverloaded[Topology.Pairs[visited.Pair].Node]);

    /// <summary>Whether any job starts as this class in the long run.</summary>
    public bool HasStarts(int jobClass)
    {
        int chain = Topology.ChainOfClass[jobClass];
        return Topology.Chains[chain].Owner == jobClass ? Circulating[chain] > 0 : SourceRateOf(jobClass) > 0;
    }

    public double SourceRateOf(int jobClass) =>
        Topology.SourcesOfClass[jobClass].ToArray().Sum(source => _network.Values.SourceRates[source]);

    /// <summary>The rate at which the jobs that enter as an open class leave.</summary>
    public double ThroughputOf(int jobClass) => _totals.Value[jobClass].Throughput;

    /// <summary>The visits of one job that starts as a class, or of one cycle.</summary>
    public Visited[] JourneyOf(int jobClass) => _journeys[jobClass].Value;

    public bool IsThinking(int pair) =>
        Topology.ChainOf(pair).Reference == Topology.Pairs[pair].Node
        && _network.Values.Stations[pair].Kind == StationKind.Delay;

    /// <summary>Whether a node's figures rest on how an overloaded node shares itself among its classes.</summary>
    public bool IsBehindOverload(int node) => Flows.Carried.IsBehindOverload?[node] == true;

    private Visited[] Follow(int jobClass)
    {
        int chain = Topology.ChainOfClass[jobClass];
        bool IsRival(int other) => other != jobClass && Topology.ChainOfClass[other] == chain;

        double[] visits = Flows.Visits;
        if (Enumerable.Range(0, Topology.Names.Length).Where(IsRival).Any(Topology.StartsJobs))
        {
            double[] shares = Flows.SourceShares(Flows.ClassOfSource);
            double[] sent = [.. shares.Select((share, source) => Flows.ClassOfSource(source) == jobClass ? share : 0)];
            visits = Flows.NewSolver(_network.Routing).Solve(Flows.Inflows(sent));
        }

        int[] pairs = Array.FindAll(Topology.PairsOfChain[chain].ToArray(), pair => visits[pair] > 0);
        return Array.ConvertAll(pairs, pair => new Visited(pair, visits[pair]));
    }

    /// <summary>The throughputs need to know of the times only which are infinite.</summary>
    private ClassTotal[] SumFlows()
    {
        var pairs = new PairMetrics[Topology.Pairs.Length];
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            double time = IsOverloaded[Topology.Pairs[pair].Node] ? double.PositiveInfinity : 0;
            pairs[pair] = new PairMetrics(Flows.Visits[pair], 0, new NodeMeans(0, 0, time, time), 0);
        }

        return ClassTotals.Sum(Flows, pairs, new double[Topology.Chains.Length]);
    }

    private double TimeAlone(int chain)
    {
        double time = 0;
        foreach (int pair in Topology.PairsOfChain[chain])
        {
            time += Flows.Visits[pair] / _network.Values.Stations[pair].RateWith(1);
        }

        return time;
    }

    private double CountMostJobs(int node)
    {
        int[] pairs = Topology.PairsOfNode[node].ToArray();
        if (Array.Exists(pairs, pair => Flows.Carried.Arrivals[pair] > 0))
        {
            return double.PositiveInfinity;
        }

        return pairs.Select(Topology.ChainIndexOf).Distinct().Sum(chain => Circulating[chain]);
    }

    private bool HasUnequalTimesInALoop()
    {
        List<Route> routes = [];
        for (int index = 0; index < Topology.Graph.Routes.Length; index++)
        {
            Route route = Topology.Graph.Routes[index];
            double flow = Flows.Carried.Arrivals[route.From] * _network.Routing.Probabilities[index];
            if (route.To != Route.Exit && flow > 0)
            {
                routes.Add(new Route(Topology.Pairs[route.From].Node, Topology.Pairs[route.To].Node, IsRest: false));
            }
        }

        Components loops = new RouteGraph(IsOverloaded.Length, [.. routes]).Components;
        bool IsInLoop(int node) => loops.Members[loops.Of[node]].Length > 1;
        return Enumerable.Range(0, IsOverloaded.Length).Any(node => IsInLoop(node) && QueuesUnequalTimes(node));
    }

    private bool QueuesUnequalTimes(int node)
    {
        Station station = _network.Stations[node];
        if (station.Kind != StationKind.Pool || station.IsSharing)
        {
            return false;
        }

        int[] open = Array.FindAll(Topology.PairsOfNode[node].ToArray(), pair => Flows.Carried.Arrivals[pair] > 0);
        return open.Select(pair => _network.Values.Stations[pair].Time).Distinct().Count() > 1;
    }
}

/// <summary>The mean number of visits to a pair.</summary>
internal readonly record struct Visited(int Pair, double Visits);
