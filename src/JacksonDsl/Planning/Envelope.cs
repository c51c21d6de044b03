using JacksonDsl.Definitions;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// Bounds on results over all the stable networks in a box of arguments. They rest on one fact: an M/M/c node gets stochastically
/// no better with more arrivals, slower service or fewer servers. So the lightest and the heaviest version of each node bound it.
/// </summary>
internal sealed class Envelope
{
    private readonly NetworkDefinition _definition;
    private readonly Interval[] _box;
    private readonly Interval[] _slots;
    private readonly Interval _arrivals;
    private readonly Interval[] _visits = [];
    private readonly NodeMetrics[] _lightest = [];
    private readonly NodeMetrics[] _heaviest = [];
    private readonly Network? _routed;
    private readonly CancellationToken _cancellation;

    /// <param name="definition">The network.</param>
    /// <param name="box">The range of each parameter.</param>
    /// <param name="routed">A valid network with the routes that the whole box has; null if there are none, which leaves results unbounded.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Envelope(NetworkDefinition definition, Interval[] box, Network? routed, CancellationToken cancellation)
    {
        (_definition, _box, _routed, _cancellation) = (definition, box, routed, cancellation);
        _slots = Evaluate(definition.Tape);
        if (routed is null)
        {
            return;
        }

        Interval[] sources = Array.ConvertAll(definition.SourceRates, rate => new Interval(
            Math.Max(0, In(rate, _slots).Low),
            Math.Max(0, In(rate, _slots).High)
        ));
        _arrivals = sources.Aggregate((sum, source) => sum + source);
        double[]? least = FindRates(routed, sources.Select(source => source.Low));
        double[]? most = _arrivals.IsPoint ? least : FindRates(routed, sources.Select(source => source.High));
        if (least is null || most is null)
        {
            _routed = null;
            return;
        }

        double[]? fixedVisits =
            sources.Length == 1 || (_arrivals.IsPoint && _arrivals.Low > 0)
                ? _arrivals.High > 0
                    ? Array.ConvertAll(most, rate => rate / _arrivals.High)
                    : null
                : null;
        _visits =
        [
            .. least.Select(
                (rate, node) =>
                    fixedVisits is not null ? Interval.Of(fixedVisits[node], fixedVisits[node])
                    : _arrivals.Low > 0 ? Interval.Of(rate / _arrivals.High, most[node] / _arrivals.Low)
                    : Interval.NotNegative
            ),
        ];
        _lightest =
        [
            .. least.Select(
                (rate, node) => new NodeMetrics(Corner(node, isLightest: true), _visits[node].Low, rate * (1 - 1e-14))
            ),
        ];
        _heaviest =
        [
            .. most.Select((rate, node) => new NodeMetrics(Corner(node, isLightest: false), _visits[node].High, rate)),
        ];
    }

    /// <summary>No network in the box is stable.</summary>
    public bool IsHopeless => Array.Exists(_lightest, IsSurelyUnstable);

    public Interval ResponseTime => Sum("residenceTime");

    public Interval Of(Measure measure) => In(measure.Term, Evaluate(measure.Tape, measure.Queries));

    private static Interval In(Term term, Interval[] slots) =>
        term.IsConstant ? new(term.Value, term.Value) : slots[term.Id];

    private Interval[] Evaluate(Tape tape, IReadOnlyList<Query>? queries = null)
    {
        var slots = new Interval[tape.SlotCount];
        foreach (Term step in tape.Steps)
        {
            slots[step.Id] = step.Op switch
            {
                Op.Parameter => _box[step.Index],
                Op.Jobs => Interval.Everything,
                Op.Result => Answer(
                    queries![step.Index],
                    Array.ConvertAll(step.Operands, operand => In(operand, slots))
                ),
                _ => Interval.Apply(
                    step.Op,
                    In(step.Operands[0], slots),
                    In(step.Operands[step.Operands.Length - 1], slots)
                ),
            };
        }

        return slots;
    }

    /// <summary>Constant service can keep up with arrivals at exactly its capacity.</summary>
    private bool IsSurelyUnstable(NodeMetrics node) =>
        _definition.IsAlwaysJackson
            ? !node.IsStable
            : Rounding.IsAboveCapacity(node.ArrivalRate, node.Station.Capacity);

    /// <summary>Each node's arrival rate; null where those cannot be worked out, which leaves results unbounded.</summary>
    private double[]? FindRates(Network routed, IEnumerable<double> sourceRates)
    {
        if (!Rounding.IsFinite(_arrivals.High))
        {
            return null;
        }

        try
        {
            double[] rates = new TrafficSolver(routed.Topology, routed.Routing, _cancellation).Solve(
                Spread(sourceRates)
            );
            return Array.TrueForAll(rates, Rounding.IsFinite) ? rates : null;
        }
        catch (SolverLimitException)
        {
            return null;
        }
    }

    private double[] Spread(IEnumerable<double> sourceRates)
    {
        double[] inflows = new double[_definition.Topology.NodeCount];
        foreach (
            (double rate, int node) in sourceRates.Zip(_definition.Topology.SourceNodes, (rate, node) => (rate, node))
        )
        {
            inflows[node] = rate;
        }

        return inflows;
    }

    /// <summary>A state-dependent node need not be monotone. It stands in as one that cannot rule a box out, and its figures are not used.</summary>
    private Station Corner(int node, bool isLightest)
    {
        StationDefinition station = _definition.Stations[node];
        if (station.IsStateDependent)
        {
            return Station.WithRate(1, Station.Infinite);
        }

        bool isTime = station.Form == ServiceForm.Time;
        Interval given = In(station.Values[0], _slots);
        double value = Math.Min(
            ServiceRates.Largest,
            Math.Max(ServiceRates.Smallest, isLightest == isTime ? given.Low : given.High)
        );
        if (station.Count is null)
        {
            return Station.Delay(value, isTime, 1);
        }

        Interval count = In(station.Count, _slots);
        return Station.Pool(
            value,
            isTime,
            Math.Min(
                Limits.Servers,
                Math.Max(1, isLightest ? Arithmetic.Floor(count.High) : Arithmetic.Ceiling(count.Low))
            ),
            1
        );
    }

    private Interval Answer(Query query, Interval[] operands)
    {
        double[] values = Array.ConvertAll(operands, operand => operand.Low);
        if (
            _routed is null
            || !Array.TrueForAll(operands, operand => operand.IsPoint)
            || query.IsFlag
            || !query.Accepts(values)
        )
        {
            return Unknown(query);
        }

        return (query.Subject.Node, query.Kind, query.Subject.Name) switch
        {
            _ when query.IsOfJourney => OfJourney(query, values[0]),
            (Subject.WholeNetwork, _, "throughput") => _arrivals,
            (Subject.WholeNetwork, _, Subject.ResponseTime) => ResponseTime,
            (Subject.WholeNetwork, _, "meanJobs") => Sum("meanJobs"),
            (Subject.WholeNetwork, _, "headroom") => Saturation() / _arrivals,
            (Subject.WholeNetwork, _, _) => Saturation(),
            (_, QueryKind.Probability, Subject.Jobs)
                when query.Subjects.Length > 1 || query.Subject.Comparison == Comparison.Equal => Unknown(query),
            (var node, _, _) => OfNode(query, node, values),
        };
    }

    private static Interval Unknown(Query query) =>
        query.IsFlag || query.Kind == QueryKind.Probability ? new(0, 1) : Interval.NotNegative;

    private bool IsMonotone(int node, Query query) =>
        !_definition.Stations[node].IsStateDependent && (_definition.IsAlwaysJackson || !query.DependsOnWaits);

    private Interval OfNode(Query query, int node, double[] operands)
    {
        if (query.Subject.Name is "visits" or "arrivalRate" or "throughput")
        {
            return query.Subject.Name == "visits"
                ? _visits[node]
                : new(_lightest[node].ArrivalRate, _heaviest[node].ArrivalRate);
        }

        double At(in NodeMetrics metrics) =>
            query is { Kind: QueryKind.Probability, Subject.Name: Subject.Jobs }
            && query.Subject.Range(operands[0]) is var range
                ? metrics.ProbabilityBetween(range.Low, range.High)
                : query.Answer(metrics, operands);

        // An unstable corner gives the limit that stable networks approach, such as an infinite time.
        return IsMonotone(node, query) ? Interval.Of(At(_lightest[node]), At(_heaviest[node])) : Unknown(query);
    }

    private Interval Sum(string figure)
    {
        var query = new Query(QueryKind.Figure, [new(0, figure)]);
        return _routed is null
            ? Interval.NotNegative
            : Enumerable
                .Range(0, _visits.Length)
                .Aggregate(default(Interval), (sum, node) => sum + OfNode(query, node, []));
    }

    private Interval Saturation() =>
        Array.Exists(_definition.Stations, station => station.IsStateDependent)
            ? Interval.NotNegative
            : Interval.Of(
                1 / _heaviest.Max(node => node.Visits / node.Station.Capacity),
                1 / _lightest.Max(node => node.Visits / node.Station.Capacity)
            );

    /// <summary>With the paths fixed, a sum of stochastically shorter visits is stochastically shorter.</summary>
    private Interval OfJourney(Query query, double operand)
    {
        bool hasFixedPaths =
            _definition.SourceRates.Length == 1
            || new Tape(_definition.SourceRates).Parameters.All(parameter => _box[parameter].IsPoint);
        if (
            !hasFixedPaths
            || !Enumerable
                .Range(0, _visits.Length)
                .All(node => IsMonotone(node, query) && _visits[node].IsPoint && _lightest[node].Station.Time > 1e-100)
        )
        {
            return Unknown(query);
        }

        // The routed network lends only its routes. Its sources are those of a larger box.
        double[] sourceRates = Array.ConvertAll(_definition.SourceRates, rate => Math.Max(0, In(rate, _slots).High));
        var paths = new Network(_routed!.Topology, _routed.Values with { SourceRates = sourceRates }, _routed.Routing);

        // Only the lightest end can rule out an upper limit on time, and the other end costs as much again.
        double lightest;
        try
        {
            lightest = query.Answer(Journey.Of(paths, _lightest, _cancellation), operand);
        }
        catch (NotSupportedException)
        {
            return Unknown(query);
        }

        return query.Kind == QueryKind.Quantile ? new(lightest, double.PositiveInfinity)
            : query.Subject.IsLowerTail ? new(0, lightest)
            : new(lightest, 1);
    }
}
