using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// The bounds of a network with classes. Each figure of a pair rises with its own flow and time and with its node's
/// work. The other figures are sums and means of those. Without the product form, and where closed jobs come, all that
/// is known of a wait is that it is not negative.
/// </summary>
internal sealed partial class ClassBounds : IResultBounds
{
    private readonly NetworkDefinition _definition;
    private readonly ClassTopology _classes;
    private readonly FlowRanges _flows;
    private readonly ServiceRanges _service;
    private readonly NodeRange[] _nodes;
    private readonly bool _isMixed;
    private readonly Network _routed;
    private readonly CancellationToken _cancellation;

    public ClassBounds(NetworkDefinition definition, TermRanges ranges, Network routed, CancellationToken cancellation)
    {
        _definition = definition;
        _routed = routed;
        _cancellation = cancellation;
        _classes = definition.Topology.Classes!;
        _flows = new FlowRanges(definition, ranges, routed, cancellation);
        _service = new ServiceRanges(definition, ranges);
        _isMixed = Array.Exists(_classes.Chains, chain => chain.IsClosed);
        _nodes = [.. Enumerable.Range(0, definition.Stations.Length).Select(RangeOfNode)];
    }

    public static Support Support { get; } = new("A plan's bound by class", FeatureSets.BatchingBcmp);

    public bool IsHopeless => Array.Exists(_nodes, node => node.IsSurelyUnstable);

    public Interval ResponseTime
    {
        get
        {
            if (_isMixed)
            {
                return Interval.NotNegative;
            }

            Interval[] times = [.. _classes.Chains.Select((_, chain) => TimeInChain(chain, _flows.ChainVisits))];
            return WeightedMean.Of(times, _flows.ChainRates());
        }
    }

    public FlowRanges Flows => _flows;

    public ServiceRanges Service => _service;

    private Interval Arrivals => _flows.Sources.Aggregate((sum, source) => sum + source);

    public Interval Of(Query query, double[] operands)
    {
        Subject subject = query.Subject;
        Interval? bound = query.Figure switch
        {
            null => OfDistribution(query, operands),
            { Bound: FigureBound.None } => null,
            Figure<PairMetrics> figure => OfPair(figure, _classes.FindPair(subject.Node, subject.Class)),
            Figure<ClassMetrics> figure => OfClass(figure, subject.Class),
            Figure<NodeMetrics> figure => OfNode(figure, subject.Node),
            Figure figure => OfNetwork(figure),
        };
        return bound ?? Envelope.Unknown(query);
    }

    public bool IsSurelyUnstable(int node) => _nodes[node].IsSurelyUnstable;

    public Interval ResponseOf(int pair) => _service.Times[pair] + WaitOf(pair);

    private static Interval Sum(ReadOnlySpan<int> indexes, Func<int, Interval> summand)
    {
        Interval sum = default;
        foreach (int index in indexes)
        {
            sum += summand(index);
        }

        return sum;
    }

    private NodeRange RangeOfNode(int node)
    {
        Interval work = default;
        bool hasClosedJobs = false;
        foreach (int pair in _classes.PairsOfNode[node])
        {
            bool isClosed = _classes.ChainOf(pair).IsClosed;
            hasClosedJobs |= isClosed;
            work += isClosed ? default : WorkOf(pair);
        }

        StationKind kind = _definition.Stations[node].Kind;
        return new NodeRange(kind, _service.Servers(node), work, hasClosedJobs, _service.HasProductForm);
    }

    private NodeRange NodeOf(int pair) => _nodes[_classes.Pairs[pair].Node];

    private Interval WorkOf(int pair) => _flows.Rates[pair] * _service.Times[pair];

    private Interval WaitOf(int pair) => _service.Times[pair] * NodeOf(pair).Slowdown;

    private Interval JobsOf(int pair) => _flows.Rates[pair] * ResponseOf(pair);

    private Interval TimeInChain(int chain, Interval[] visits) =>
        Sum(_classes.PairsOfChain[chain], pair => visits[pair] * ResponseOf(pair));

    private Interval? OfPair(Figure<PairMetrics> figure, int pair)
    {
        if (pair == ClassTopology.NoPair || _classes.ChainOf(pair).IsClosed)
        {
            return null;
        }

        return Interval.Of(
            figure.Read(Corner(pair, range => range.Low)),
            figure.Read(Corner(pair, range => range.High))
        );
    }

    private PairMetrics Corner(int pair, Func<Interval, double> end)
    {
        double load = end(NodeOf(pair).LoadOf(WorkOf(pair)));
        var means = new NodeMeans(load, WaitProbability: end(new(0, 1)), end(WaitOf(pair)), end(ResponseOf(pair)));
        return new PairMetrics(end(_flows.ChainVisits[pair]), end(_flows.Rates[pair]), means, end(JobsOf(pair)));
    }

    private Interval? OfClass(Figure<ClassMetrics> figure, int jobClass)
    {
        if (figure == ClassFigures.MeanJobs)
        {
            return Sum(_classes.PairsOfClass[jobClass], JobsOf);
        }

        if (_classes.SourcesOfClass[jobClass].IsEmpty)
        {
            return null;
        }

        if (figure == ClassFigures.ResponseTime)
        {
            return TimeInChain(_classes.ChainOfClass[jobClass], _flows.VisitsFrom(jobClass));
        }

        Interval arrivals = Sum(_classes.SourcesOfClass[jobClass], source => _flows.Sources[source]);
        return figure.Bound == FigureBound.Arrivals ? arrivals : null;
    }

    private Interval? OfNode(Figure<NodeMetrics> figure, int node)
    {
        ReadOnlySpan<int> pairs = _classes.PairsOfNode[node];
        if (figure.Bound == FigureBound.Arrivals)
        {
            return Sum(pairs, pair => _flows.Rates[pair]);
        }

        // Beside closed chains, the visits are those of a mix of jobs and cycles that is not known.
        if (figure.Bound == FigureBound.Visits)
        {
            return _isMixed ? null : Sum(pairs, pair => _flows.OpenVisits[pair]);
        }

        if (figure == NodeFigures.ResidenceTime)
        {
            return _isMixed ? null : Sum(pairs, pair => _flows.OpenVisits[pair] * ResponseOf(pair));
        }

        if (figure == NodeFigures.Utilization)
        {
            return _nodes[node].LoadOf(Sum(pairs, WorkOf));
        }

        if (figure == NodeFigures.MeanJobs)
        {
            return Sum(pairs, JobsOf);
        }

        return figure.Bound == FigureBound.MonotoneInLoad ? BetweenCorners(figure, node) : null;
    }

    /// <summary>The corners count time in service times, whose mean depends on the mix of classes.</summary>
    private Interval? BetweenCorners(Figure<NodeMetrics> figure, int node)
    {
        NodeRange range = _nodes[node];
        int[] pairs = _classes.PairsOfNode[node].ToArray();
        if (!range.IsBetweenCorners || pairs.Length == 0)
        {
            return null;
        }

        var corners = Interval.Of(figure.Read(range.Lightest), figure.Read(range.Heaviest));
        Interval[] times = Array.ConvertAll(pairs, pair => _service.Times[pair]);
        return figure.TimePower switch
        {
            0 => corners,
            1 => corners * WeightedMean.Of(times, Array.ConvertAll(pairs, pair => _flows.Rates[pair])),
            _ => null,
        };
    }

    private Interval? OfNetwork(Figure figure)
    {
        if (figure == NetworkFigures.ResponseTime)
        {
            return ResponseTime;
        }

        if (figure == NetworkFigures.MeanJobs)
        {
            return Sum([.. Enumerable.Range(0, _classes.Pairs.Length)], JobsOf);
        }

        return figure.Bound switch
        {
            FigureBound.Arrivals => _isMixed ? Arrivals + Interval.NotNegative : Arrivals,
            FigureBound.Saturation => Saturation(_flows.OpenVisits),
            FigureBound.SaturationOverArrivals => Saturation(_flows.Rates),
            _ => null,
        };
    }

    /// <summary>The factor by which some flows of the open pairs can grow before a node saturates.</summary>
    private Interval Saturation(Interval[] flows)
    {
        Interval OpenWork(int pair) => _classes.ChainOf(pair).IsClosed ? default : flows[pair] * _service.Times[pair];

        Interval peak = default;
        for (int node = 0; node < _nodes.Length; node++)
        {
            peak = Interval.Apply(Op.Max, peak, _nodes[node].LoadOf(Sum(_classes.PairsOfNode[node], OpenWork)));
        }

        return Interval.Of(1 / peak.High, 1 / peak.Low);
    }
}
