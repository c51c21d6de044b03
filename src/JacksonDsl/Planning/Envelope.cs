using JacksonDsl.Definitions;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// Bounds on results over all the stable networks in a box of arguments. They rest on one fact: an M/M/c node gets
/// stochastically no better with more arrivals, slower service or fewer servers. So the lightest and the heaviest
/// version of each node bound it.
/// </summary>
internal sealed class Envelope
{
    /// <summary>Keeps the lightest rates below the true ones despite rounding.</summary>
    private const double JustBelowOne = 1 - 1e-14;

    /// <summary>A shorter service is the end of a range without a lower bound, and no chain can follow it.</summary>
    private const double ShortestFollowedTime = 1e-100;

    private readonly NetworkDefinition _definition;
    private readonly Interval[] _box;
    private readonly CancellationToken _cancellation;
    private readonly Interval[] _slots;
    private readonly Interval[] _sources = [];
    private readonly Interval _arrivals;
    private readonly Interval[] _visits = [];
    private readonly NodeMetrics[] _lightest = [];
    private readonly NodeMetrics[] _heaviest = [];

    /// <summary>A network with the routes of the whole box. While it is null, results are unbounded.</summary>
    private readonly Network? _routed;

    /// <param name="definition">The network.</param>
    /// <param name="box">The range of each parameter.</param>
    /// <param name="routed">A valid network with the routes that the whole box has, if there is one.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Envelope(NetworkDefinition definition, Interval[] box, Network? routed, CancellationToken cancellation)
    {
        _definition = definition;
        _box = box;
        _cancellation = cancellation;
        _slots = Evaluate(definition.Tape, []);
        if (routed is null || !FlowSupport.Covers(definition.Features))
        {
            return;
        }

        _sources = Array.ConvertAll(definition.SourceRates, RangeOfSource);
        _arrivals = _sources.Aggregate((sum, source) => sum + source);
        double[]? least = FindRates(routed, source => source.Low);
        double[]? most = _arrivals.IsPoint ? least : FindRates(routed, source => source.High);
        if (least is null || most is null)
        {
            return;
        }

        _routed = routed;
        _visits = new Interval[least.Length];
        _lightest = new NodeMetrics[least.Length];
        _heaviest = new NodeMetrics[least.Length];
        for (int node = 0; node < least.Length; node++)
        {
            Interval visits = VisitsBetween(least[node], most[node]);
            _visits[node] = visits;
            _lightest[node] = new NodeMetrics(Corner(node, isLightest: true), visits.Low, least[node] * JustBelowOne);
            _heaviest[node] = new NodeMetrics(Corner(node, isLightest: false), visits.High, most[node]);
        }
    }

    /// <summary>The networks whose flows and loads it bounds.</summary>
    public static Support FlowSupport { get; } = new("A plan's bound on flows", FeatureSets.GeneralizedJackson);

    /// <summary>The networks whose waits it bounds too.</summary>
    public static Support WaitSupport { get; } = new("A plan's bound on waits", FeatureSets.Jackson);

    /// <summary>
    /// Takes an approximate percentile to rise with the load, as it does in practice. That is not proven, so the bounds
    /// then serve only to find a good plan.
    /// </summary>
    public bool TrustsPercentiles { get; init; }

    /// <summary>No network in the box is stable.</summary>
    public bool IsHopeless => Array.Exists(_lightest, IsSurelyUnstable);

    public Interval ResponseTime => _routed is null ? Interval.NotNegative : Sum(NodeFigures.ResidenceTime);

    private bool BoundsWaits => WaitSupport.Covers(_definition.Features);

    public Interval Of(Measure measure) => In(measure.Term, Evaluate(measure.Tape, measure.Queries));

    private static Interval In(Term term, Interval[] slots) =>
        term.IsConstant ? new(term.Value, term.Value) : slots[term.Id];

    private static Interval Unknown(Query query) =>
        query.IsFlag || query.Kind == QueryKind.Probability ? new(0, 1) : Interval.NotNegative;

    private static double PeakDemand(NodeMetrics[] nodes) => nodes.Max(node => node.Visits / node.Station.Capacity);

    private Interval[] Evaluate(Tape tape, IReadOnlyList<Query> queries)
    {
        var slots = new Interval[tape.SlotCount];
        foreach (Term step in tape.Steps)
        {
            Interval[] operands = Array.ConvertAll(step.Operands, operand => In(operand, slots));
            slots[step.Id] = step.Op switch
            {
                Op.Parameter => _box[step.Index],
                Op.Jobs => Interval.Everything,
                Op.Result => Bound(queries[step.Index], operands),
                _ => Interval.Apply(step.Op, operands[0], operands[operands.Length - 1]),
            };
        }

        return slots;
    }

    private Interval RangeOfSource(Term rate)
    {
        Interval range = In(rate, _slots);
        return new(Math.Max(0, range.Low), Math.Max(0, range.High));
    }

    /// <summary>Constant service can keep up with arrivals at exactly its capacity.</summary>
    private bool IsSurelyUnstable(NodeMetrics node) =>
        BoundsWaits ? !node.IsStable : Rounding.IsAboveCapacity(node.ArrivalRate, node.Station.Capacity);

    /// <summary>
    /// Each node's arrival rate with every source at one end of its range; null if that has no answer.
    /// </summary>
    private double[]? FindRates(Network routed, Func<Interval, double> end)
    {
        if (!Rounding.IsFinite(_arrivals.High))
        {
            return null;
        }

        double[] inflows = new double[routed.Topology.NodeCount];
        for (int source = 0; source < _sources.Length; source++)
        {
            inflows[routed.Topology.SourceNodes[source]] = end(_sources[source]);
        }

        try
        {
            double[] rates = new TrafficSolver(routed.Topology, routed.Routing, _cancellation).Solve(inflows);
            return Array.TrueForAll(rates, Rounding.IsFinite) ? rates : null;
        }
        catch (SolverLimitException)
        {
            return null;
        }
    }

    private Interval VisitsBetween(double leastRate, double mostRate)
    {
        bool areSharesFixed = _sources.Length == 1 || _arrivals.IsPoint;
        if (areSharesFixed && _arrivals.High > 0)
        {
            return Interval.Of(mostRate / _arrivals.High, mostRate / _arrivals.High);
        }

        if (_arrivals.Low > 0)
        {
            return Interval.Of(leastRate / _arrivals.High, mostRate / _arrivals.Low);
        }

        return Interval.NotNegative;
    }

    /// <summary>
    /// A state-dependent node need not be monotone. It stands in as one that cannot rule a box out, and its figures are
    /// not used.
    /// </summary>
    private Station Corner(int node, bool isLightest)
    {
        StationDefinition station = _definition.Stations[node];
        if (station.IsStateDependent)
        {
            return Station.WithRate(1, Station.Infinite);
        }

        bool isTime = station.Form == ServiceForm.Time;
        Interval speeds = In(station.Values[0], _slots);
        double end = isLightest == isTime ? speeds.Low : speeds.High;
        double speed = Math.Min(ServiceRates.Largest, Math.Max(ServiceRates.Smallest, end));
        if (station.Count is null)
        {
            return Station.Delay(speed, isTime, scv: 1);
        }

        Interval counts = In(station.Count, _slots);
        double servers = isLightest ? Arithmetic.Floor(counts.High) : Arithmetic.Ceiling(counts.Low);
        return Station.Pool(speed, isTime, Math.Min(Limits.Servers, Math.Max(1, servers)), scv: 1);
    }

    private Interval Bound(Query query, Interval[] operands)
    {
        double[] values = Array.ConvertAll(operands, operand => operand.Low);
        if (_routed is null || !Array.TrueForAll(operands, operand => operand.IsPoint) || !query.Accepts(values))
        {
            return Unknown(query);
        }

        if (query.Figure is { } figure)
        {
            return OfFigure(query, figure);
        }

        if (query.IsOfJourney)
        {
            return OfJourney(query, values[0], _routed);
        }

        // The chance of one count, or of a range of counts, first rises with the load and then falls.
        bool isOfCounts = query.IsOfJobs && query.Kind == QueryKind.Probability;
        if (isOfCounts && (query.Subjects.Length > 1 || query.Subject.Comparison == Comparison.Equal))
        {
            return Unknown(query);
        }

        return BetweenCorners(query, query.Subject.Node, values);
    }

    private Interval OfFigure(Query query, Figure figure)
    {
        int node = query.Subject.Node;
        return figure.Bound switch
        {
            FigureBound.None => Unknown(query),
            FigureBound.MonotoneInLoad => BetweenCorners(query, node, []),
            FigureBound.Visits => _visits[node],
            FigureBound.Arrivals when query.Subject.IsOfNetwork => _arrivals,
            FigureBound.Arrivals => new(_lightest[node].ArrivalRate, _heaviest[node].ArrivalRate),
            FigureBound.SumOfNodes => Sum(figure.Summand!),
            FigureBound.Saturation => Saturation(),
            FigureBound.SaturationOverArrivals => Saturation() / _arrivals,
            _ => throw new ArgumentOutOfRangeException(nameof(figure)),
        };
    }

    private bool IsMonotone(int node, Query query) =>
        !_definition.Stations[node].IsStateDependent && (BoundsWaits || !query.DependsOnWaits);

    /// <summary>An unstable corner gives the limit that stable networks approach, such as an infinite time.</summary>
    private Interval BetweenCorners(Query query, int node, double[] operands)
    {
        if (!IsMonotone(node, query))
        {
            return Unknown(query);
        }

        return Interval.Of(query.Answer(_lightest[node], operands), query.Answer(_heaviest[node], operands));
    }

    private Interval Sum(Figure<NodeMetrics> figure)
    {
        Query query = Query.For(figure, node: 0);
        Interval sum = default;
        for (int node = 0; node < _visits.Length; node++)
        {
            sum += BetweenCorners(query, node, []);
        }

        return sum;
    }

    private Interval Saturation()
    {
        if (_definition.Features.HasFlag(Features.StateDependentRates))
        {
            return Interval.NotNegative;
        }

        return Interval.Of(1 / PeakDemand(_heaviest), 1 / PeakDemand(_lightest));
    }

    /// <summary>With the paths fixed, a sum of stochastically shorter visits is stochastically shorter.</summary>
    private Interval OfJourney(Query query, double operand, Network routed)
    {
        bool CanFollow(int node) =>
            IsMonotone(node, query) && _visits[node].IsPoint && _lightest[node].Station.Time > ShortestFollowedTime;

        bool hasFixedPaths =
            _sources.Length == 1 || new Tape(_definition.SourceRates).Parameters.All(index => _box[index].IsPoint);
        if (!hasFixedPaths || !Enumerable.Range(0, _visits.Length).All(CanFollow))
        {
            return Unknown(query);
        }

        // The routed network lends only its routes. Its sources are those of a larger box.
        double[] sourceRates = Array.ConvertAll(_sources, source => source.High);
        var paths = new Network(routed.Topology, routed.Values with { SourceRates = sourceRates }, routed.Routing);

        // Only the lightest end can rule out an upper limit on time, and the other end costs as much again.
        Answer answer = Answer.Attempt(() => query.Answer(LightestJourney(paths), operand));
        if (answer.OrNull is not { } lightest)
        {
            return Unknown(query);
        }

        if (query.Kind == QueryKind.Quantile)
        {
            return new(lightest, double.PositiveInfinity);
        }

        return query.Subject.IsLowerTail ? new(0, lightest) : new(lightest, 1);
    }

    private TimeDistribution LightestJourney(Network paths)
    {
        if (TrustsPercentiles)
        {
            return Journey.Of(paths, _lightest, _cancellation);
        }

        return Journey.AtLeast(paths, _lightest, _cancellation);
    }
}
