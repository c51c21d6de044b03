using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// What merging the classes loses: how long each takes at a node, and where it goes next. Work is counted in mean
/// services of the node that does it.
/// </summary>
internal sealed class ClassMix
{
    /// <summary>Four classes that each visit as many nodes as a plain network may have.</summary>
    public const double MostSteps = 4.0 * Passage.MostNodes * Passage.MostNodes * Passage.MostNodes;

    private readonly ClassFlows _flows;
    private readonly ClassTopology _classes;
    private readonly Groups _sourcesOfNode;

    /// <summary>Each pair's mean time over that of its node.</summary>
    private readonly double[] _sizes;

    /// <summary>Each pair's share of the jobs that a unit of work holds back at its node.</summary>
    private readonly double[] _held;

    /// <summary>
    /// Each pair's share of its node's jobs, less its share of the work; 0 unless they queue in order.
    /// </summary>
    private readonly double[] _skews;

    public ClassMix(ClassFlows flows)
    {
        _flows = flows;
        _classes = flows.Classes;
        _sizes = new double[_classes.Pairs.Length];
        _held = new double[_sizes.Length];
        _skews = new double[_sizes.Length];
        for (int node = 0; node < NodeCount; node++)
        {
            Describe(node);
        }

        NetworkValues values = flows.Network.Values;
        int[] sources = [.. Enumerable.Range(0, values.SourceRates.Length)];
        _sourcesOfNode = new Groups(NodeCount, [.. sources.Select(NodeOfSource)]);
        Sources = [.. sources.Where(source => values.SourceRates[source] > 0 && values.SourceScvs[source] != 1)];
    }

    /// <summary>The sources that are not Poisson, since only those add to a flow's variability.</summary>
    public int[] Sources { get; }

    public NetworkValues Values => _flows.Network.Values;

    /// <summary>
    /// Set once the work that comes back to some queue is found to feed on itself. Such a network may be unstable
    /// although its loads are below 1, and the linear model says nothing about it.
    /// </summary>
    public bool IsIllPosed { get; set; }

    private int NodeCount => _flows.Network.Topology.NodeCount;

    /// <summary>
    /// Roughly the arithmetic steps of one <see cref="Follow"/>, and of solving for the nodes after it.
    /// </summary>
    public static double EstimateSteps(Network network)
    {
        ClassTopology classes = network.Topology.Classes!;
        double nodes = network.Topology.NodeCount;
        double ofChains = classes.Chains.Select((_, chain) => Math.Pow(classes.PairsOfChain[chain].Length, 3)).Sum();
        return ofChains + nodes * nodes * network.Values.SourceScvs.Count(scv => scv != 1);
    }

    /// <summary>How many equal streams the sources at a source's node are worth.</summary>
    public double StreamsBeside(int source)
    {
        double[] rates = [.. _sourcesOfNode[NodeOfSource(source)].ToArray().Select(other => Values.SourceRates[other])];
        double total = rates.Sum();
        return 1 / rates.Sum(rate => rate / total * (rate / total));
    }

    /// <summary>
    /// Whether jobs enter at the node in one renewal stream, which Poisson sources together also are.
    /// </summary>
    public bool HasOneStream(int node)
    {
        int[] busy = Array.FindAll(_sourcesOfNode[node].ToArray(), source => Values.SourceRates[source] > 0);
        return busy.Length <= 1 || Array.TrueForAll(busy, source => Values.SourceScvs[source] == 1);
    }

    /// <summary>The scv of the times of all classes at a sharing node; null at any other.</summary>
    public double? ScvIfSharing(int node)
    {
        Station mixed = MergedClasses.StationOf(_flows.Network, node, _flows.Carried.Arrivals);
        return mixed.IsSharing ? mixed.Scv : null;
    }

    /// <summary>The work that reaches each node if no queue holds any of it back.</summary>
    /// <param name="frequency">Infinite servers blur what changes this fast, by the spread of their times.</param>
    /// <param name="cancellation">Stops the work.</param>
    public WorkSent Follow(double frequency, CancellationToken cancellation)
    {
        double[] passes = Array.ConvertAll(Values.Stations, station => PassedBy(station, frequency));
        var sent = new WorkSent(Rows(NodeCount), Rows(NodeCount), Rows(Sources.Length));
        int[] positions = new int[_sizes.Length];
        for (int chain = 0; chain < _classes.Chains.Length; chain++)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] pairs = _classes.PairsOfChain[chain].ToArray();
            for (int position = 0; position < pairs.Length; position++)
            {
                positions[pairs[position]] = position;
            }

            double[][] work = WorkAfter(pairs, positions, passes);
            for (int position = 0; position < pairs.Length; position++)
            {
                int pair = pairs[position];
                Add(sent.ByHeld[_classes.Pairs[pair].Node], _held[pair], work[position]);
                Add(sent.BySkew[_classes.Pairs[pair].Node], _skews[pair], work[position]);
            }

            for (int index = 0; index < Sources.Length; index++)
            {
                int pair = _classes.Graph.SourceNodes[Sources[index]];
                if (_classes.ChainIndexOf(pair) == chain)
                {
                    sent.BySource[index][_classes.Pairs[pair].Node] += _sizes[pair];
                    Add(sent.BySource[index], passes[pair], work[positions[pair]]);
                }
            }
        }

        return sent;
    }

    private static double PassedBy(in Station station, double frequency) =>
        station.Kind == StationKind.Delay ? 1 / (1 + TimeScales.Blur(station, frequency)) : 1;

    private static void Add(double[] sum, double factor, double[] row)
    {
        for (int node = 0; node < sum.Length; node++)
        {
            sum[node] += factor * row[node];
        }
    }

    private int NodeOfSource(int source) => _classes.Pairs[_classes.Graph.SourceNodes[source]].Node;

    private double[][] Rows(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[NodeCount])];

    /// <summary>
    /// A queue holds each class back by its arrivals. Sharing does so by its work, since long jobs stay on.
    /// </summary>
    private void Describe(int node)
    {
        double[] arrivals = _flows.Carried.Arrivals;
        double total = MergedClasses.SumAt(_classes, node, arrivals);
        Station mixed = MergedClasses.StationOf(_flows.Network, node, arrivals);
        double heldWork = 0;
        foreach (int pair in _classes.PairsOfNode[node])
        {
            double share = total > 0 ? arrivals[pair] / total : 0;
            _sizes[pair] = Values.Stations[pair].Time / mixed.Time;
            _held[pair] = mixed.IsSharing ? share * _sizes[pair] : share;
            _skews[pair] = mixed.IsSharing ? 0 : share * (1 - _sizes[pair]);
            heldWork += _held[pair] * _sizes[pair];
        }

        foreach (int pair in _classes.PairsOfNode[node])
        {
            _held[pair] = heldWork > 0 ? _held[pair] / heldWork : 0;
        }
    }

    /// <summary>For a job that has just left each pair of a chain, the work that it brings to each node.</summary>
    private double[][] WorkAfter(int[] pairs, int[] positions, double[] passes)
    {
        Topology graph = _classes.Graph;
        Routing routing = _flows.Network.Routing;
        double[][] moves = Array.ConvertAll(pairs, _ => new double[pairs.Length]);
        double[] ends = Array.ConvertAll(pairs, pair => routing.Exits[pair]);
        List<(int From, int To, double Probability)> links = [];
        for (int position = 0; position < pairs.Length; position++)
        {
            // No job gets to such a pair, and nothing says that one could leave it.
            if (_flows.Offered[pairs[position]] == 0)
            {
                ends[position] = 1;
                continue;
            }

            foreach (int route in graph.Rows[pairs[position]])
            {
                int target = graph.Routes[route].To;
                if (target != Route.Exit)
                {
                    double probability = routing.Probabilities[route];
                    moves[position][positions[target]] += probability * passes[target];
                    ends[position] += probability * (1 - passes[target]);
                    links.Add((position, target, probability));
                }
            }
        }

        double[][] departures = AbsorbingChain.Visits(moves, ends);
        double[][] work = Rows(pairs.Length);
        for (int start = 0; start < pairs.Length; start++)
        {
            foreach ((int from, int to, double probability) in links)
            {
                work[start][_classes.Pairs[to].Node] += departures[start][from] * probability * _sizes[to];
            }
        }

        return work;
    }
}

/// <summary>The work that reaches each node. Each row is one cause of it.</summary>
/// <param name="ByHeld">For each node, its letting go of a unit of work.</param>
/// <param name="BySkew">For each node, its sending a job of the usual mix in place of one picked by its size.</param>
/// <param name="BySource">For each of <see cref="ClassMix.Sources"/>, one job.</param>
internal sealed record WorkSent(double[][] ByHeld, double[][] BySkew, double[][] BySource);
