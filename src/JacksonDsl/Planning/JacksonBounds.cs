using JacksonDsl.Definitions;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// The bounds of a plain network. They rest on one fact: an M/M/c node gets stochastically no better with more
/// arrivals, slower service or fewer servers. So the lightest and the heaviest version of each node bound it.
/// </summary>
internal sealed class JacksonBounds : IResultBounds
{
    private readonly NetworkDefinition _definition;
    private readonly TermRanges _ranges;
    private readonly CancellationToken _cancellation;
    private readonly Interval[] _sources;
    private readonly Interval _arrivals;
    private readonly Interval[] _visits = [];
    private readonly NodeMetrics[] _lightest = [];
    private readonly NodeMetrics[] _heaviest = [];

    /// <summary>A network with the routes of the whole box. While it is null, results are unbounded.</summary>
    private readonly Network? _routed;

    public JacksonBounds(
        NetworkDefinition definition,
        TermRanges ranges,
        Network routed,
        CancellationToken cancellation
    )
    {
        _definition = definition;
        _ranges = ranges;
        _cancellation = cancellation;
        _sources = Array.ConvertAll(definition.SourceRates, ranges.NotNegative);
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
            _lightest[node] = new NodeMetrics(
                Corner(node, isLightest: true),
                visits.Low,
                least[node] * Envelope.JustBelowOne
            );
            _heaviest[node] = new NodeMetrics(Corner(node, isLightest: false), visits.High, most[node]);
        }
    }

    /// <summary>The networks whose flows and loads it bounds.</summary>
    public static Support FlowSupport { get; } = new("A plan's bound on flows", FeatureSets.GeneralizedJackson);

    /// <summary>The networks whose waits it bounds too.</summary>
    public static Support WaitSupport { get; } = new("A plan's bound on waits", FeatureSets.Jackson);

    public bool IsHopeless => Array.Exists(_lightest, IsSurelyUnstable);

    public Interval ResponseTime => _routed is null ? Interval.NotNegative : Sum(NodeFigures.ResidenceTime);

    private bool BoundsWaits => WaitSupport.Covers(_definition.Features);

    public Interval Of(Query query, double[] operands)
    {
        if (_routed is null)
        {
            return Envelope.Unknown(query);
        }

        if (query.Figure is { } figure)
        {
            return OfFigure(query, figure);
        }

        if (!Envelope.IsMonotoneInLoad(query))
        {
            return Envelope.Unknown(query);
        }

        return BetweenCorners(query, query.Subject.Node, operands);
    }

    /// <summary>With the paths fixed, a sum of stochastically shorter visits is stochastically shorter.</summary>
    public Interval OfJourney(Query query, double operand, bool trustsPercentiles)
    {
        bool CanFollow(int node) =>
            IsMonotone(node, query)
            && _visits[node].IsPoint
            && _lightest[node].Station.Time > Envelope.ShortestFollowedTime;

        bool hasFixedPaths = _sources.Length == 1 || _ranges.AreFixed(_definition.SourceRates);
        if (_routed is not { } routed || !hasFixedPaths || !Enumerable.Range(0, _visits.Length).All(CanFollow))
        {
            return Envelope.Unknown(query);
        }

        // The routed network lends only its routes. Its sources are those of a larger box.
        double[] sourceRates = Array.ConvertAll(_sources, source => source.High);
        var paths = new Network(routed.Topology, routed.Values with { SourceRates = sourceRates }, routed.Routing);

        if (trustsPercentiles)
        {
            return Envelope.OfJourney(query, operand, () => Journey.Of(paths, _lightest, _cancellation));
        }

        return Envelope.OfJourney(query, operand, () => Journey.AtLeast(paths, _lightest, _cancellation));
    }

    private static double PeakDemand(NodeMetrics[] nodes) => nodes.Max(node => node.Visits / node.Station.Capacity);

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
        Interval speeds = _ranges.Speed(station);
        double speed = isLightest == isTime ? speeds.Low : speeds.High;
        if (station.Count is null)
        {
            return Station.Delay(speed, isTime, scv: 1);
        }

        Interval servers = _ranges.Servers(station.Count);
        return Station.Pool(speed, isTime, isLightest ? servers.High : servers.Low, scv: 1);
    }

    private Interval OfFigure(Query query, Figure figure)
    {
        int node = query.Subject.Node;
        return figure.Bound switch
        {
            FigureBound.None => Envelope.Unknown(query),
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
            return Envelope.Unknown(query);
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
}
