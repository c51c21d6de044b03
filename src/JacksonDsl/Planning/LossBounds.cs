using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// The bounds of a product-form network in which no node that sheds jobs feeds another. Only then is no flow thinned,
/// so that the other nodes keep their own bounds. Any other network that loses jobs has none.
/// </summary>
internal sealed class LossBounds : IResultBounds
{
    private static readonly Interval AnyShare = new(0, 1);

    private readonly NetworkDefinition _definition;
    private readonly ClassTopology _classes;
    private readonly ClassBounds _lossless;

    /// <summary>For each node that sheds and is a first-come pool, its range.</summary>
    private readonly LossRange?[] _pools;

    private LossBounds(NetworkDefinition definition, TermRanges ranges, ClassBounds lossless)
    {
        _definition = definition;
        _classes = definition.Topology.Classes!;
        _lossless = lossless;
        _pools = [.. Nodes.Select(node => RangeOfPool(node, ranges))];
    }

    public static Support Support { get; } =
        new(
            "A plan's bound on losses",
            (FeatureSets.BatchingBcmp & ~(Features.Population | Features.Visits))
                | Features.QueueLimits
                | Features.Patience
        );

    public bool IsHopeless => Nodes.Any(node => !Sheds(node) && _lossless.IsSurelyUnstable(node));

    /// <summary>A job that finishes has been served where it entered, and if that node sheds, nowhere else.</summary>
    public Interval ResponseTime
    {
        get
        {
            Interval[] firstVisits = [.. _classes.Graph.SourceNodes.Distinct().Select(TimeFromEntryAt)];
            return new(firstVisits.Min(time => time.Low), firstVisits.Max(time => time.High));
        }
    }

    private IEnumerable<int> Nodes => Enumerable.Range(0, _definition.Stations.Length);

    private Interval Loss => LossOver([.. Enumerable.Range(0, _classes.Pairs.Length)], _lossless.Flows.OpenVisits);

    /// <summary>Null unless every network in the box is of that kind.</summary>
    public static LossBounds? TryCreate(
        NetworkDefinition definition,
        TermRanges ranges,
        Network routed,
        CancellationToken cancellation
    )
    {
        ClassTopology classes = definition.Topology.Classes!;
        for (int index = 0; index < classes.Graph.Routes.Length; index++)
        {
            Route route = classes.Graph.Routes[index];
            bool isTaken = route.To != Route.Exit && routed.Routing.Probabilities[index] > 0;
            if (isTaken && routed.Stations[classes.Pairs[route.From].Node].Room.Sheds)
            {
                return null;
            }
        }

        var lossless = new ClassBounds(definition, ranges, routed, cancellation);
        return lossless.Service.HasProductForm ? new LossBounds(definition, ranges, lossless) : null;
    }

    public Interval Of(Query query, double[] operands)
    {
        Subject subject = query.Subject;
        if (!subject.HasNode)
        {
            return OfJobs(query.Figure, subject) ?? Envelope.Unknown(query);
        }

        if (!Array.Exists(query.Subjects, asked => Sheds(asked.Node)))
        {
            return _lossless.Of(query, operands);
        }

        if (query.Figure == LossFigures.OfPair)
        {
            bool isVisited = _classes.FindPair(subject.Node, subject.Class) != ClassTopology.NoPair;
            return isVisited ? LossAt(subject.Node) : AnyShare;
        }

        return !subject.HasClass && _pools[subject.Node] is { } pool
            ? pool.Of(query, operands)
            : Envelope.Unknown(query);
    }

    public Interval OfJourney(Query query, double operand, bool trustsPercentiles) =>
        _pools is [{ } only] ? only.Of(query, [operand]) : Envelope.Unknown(query);

    private bool Sheds(int node) => _definition.Stations[node].Room?.Sheds == true;

    private LossRange? RangeOfPool(int node, TermRanges ranges)
    {
        StationDefinition station = _definition.Stations[node];
        int[] pairs = _classes.PairsOfNode[node].ToArray();
        if (!Sheds(node) || station is not { Kind: StationKind.Pool, IsSharing: false } || pairs.Length == 0)
        {
            return null;
        }

        Interval arrivals = pairs.Aggregate(default(Interval), (sum, pair) => sum + _lossless.Flows.Rates[pair]);
        Interval time = _lossless.Service.Times[pairs[0]];
        if (!Rounding.IsFinite(arrivals.High * time.High))
        {
            return null;
        }

        return new LossRange(station.Room!, ranges, arrivals, time, _lossless.Service.Servers(node));
    }

    private Interval? OfJobs(Figure? figure, Subject subject)
    {
        if (figure == NetworkFigures.ResponseTime)
        {
            return ResponseTime;
        }

        if (figure == LossFigures.OfNetwork)
        {
            return Loss;
        }

        if (figure == NetworkFigures.Throughput)
        {
            return _lossless.Flows.Sources.Aggregate((sum, source) => sum + source) * LossRange.Rest(Loss);
        }

        if (figure == LossFigures.OfClass && _classes.StartsJobs(subject.Class))
        {
            int[] pairs = _classes.PairsOfChain[_classes.ChainOfClass[subject.Class]].ToArray();
            return LossOver(pairs, _lossless.Flows.VisitsFrom(subject.Class));
        }

        return null;
    }

    private Interval LossAt(int node) => _pools[node]?.Loss ?? AnyShare;

    private Interval LossOver(int[] pairs, Interval[] visits)
    {
        Interval loss = default;
        foreach (int pair in pairs)
        {
            int node = _classes.Pairs[pair].Node;
            loss += Sheds(node) ? visits[pair] * LossAt(node) : default;
        }

        return new(Math.Min(1, loss.Low), Math.Min(1, loss.High));
    }

    private Interval TimeFromEntryAt(int pair)
    {
        int node = _classes.Pairs[pair].Node;
        if (Sheds(node))
        {
            return _pools[node]?.ResponseTime ?? Interval.NotNegative;
        }

        return new(_lossless.ResponseOf(pair).Low, double.PositiveInfinity);
    }
}
