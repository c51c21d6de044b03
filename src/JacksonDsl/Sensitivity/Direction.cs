using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Sensitivity;

/// <summary>
/// How each number of a network changes with one real parameter. What moves in steps is held: <c>ceil</c>,
/// <c>floor</c>, servers, <c>upTo</c>, queue limits, concurrency and the population.
/// </summary>
internal sealed class Direction
{
    private readonly NetworkDefinition _definition;
    private readonly NetworkValues _values;
    private readonly int _parameter;
    private readonly double[] _slots;
    private readonly double[] _slopes;

    public Direction(NetworkDefinition definition, NetworkInstance instance, int parameter)
    {
        _definition = definition;
        _values = instance.Values;
        _parameter = parameter;
        _slots = [.. instance.Slots];
        _slopes = new double[_slots.Length];
        Differentiate(definition.Tape.Steps.Where(step => !step.UsesJobs));
    }

    /// <summary>The networks all of whose numbers it moves.</summary>
    public static Support Support { get; } =
        new("A slope", FeatureSets.BatchingBcmp | (FeatureSets.Losses & ~FeatureSets.OnlySimulated));

    private Station[] Nodes => _values.Classes?.Nodes ?? _values.Stations;

    public double Of(Term term) => term.IsConstant ? 0 : _slopes[term.Id];

    /// <summary>
    /// The slope of a node's rate or time, whichever is given, or of each of its state-dependent rates.
    /// </summary>
    public double[] OfService(int node)
    {
        StationDefinition station = _definition.Stations[node];
        if (station.Form != ServiceForm.Formula)
        {
            return Array.ConvertAll(station.Values, Of);
        }

        double[] slopes = new double[Nodes[node].Rates!.Length];
        for (int level = 0; level < slopes.Length; level++)
        {
            station.Formula.EvaluateWithJobs(level + 1, _slots);
            Differentiate(station.Formula.Steps);
            slopes[level] = Of(station.Values[0]);
        }

        return slopes;
    }

    /// <summary>The network a small step along this direction; null if it is invalid there.</summary>
    public Network? Move(double step)
    {
        Station[] nodes = [.. Nodes.Select((station, node) => MoveNode(station, node, step))];
        NetworkValues values = _values with
        {
            Stations = _values.Classes is null ? nodes : MovePairs(nodes, step),
            Classes = MoveClasses(nodes, step),
            SourceRates = Move(_definition.SourceRates, step),
            SourceScvs = Move(_definition.SourceScvs, step),
            Probabilities = Move(_definition.Probabilities, step),
            Leftovers = Move(_definition.Leftovers, step),
        };
        Topology topology = _definition.Topology;
        Routing routing = values.ToRouting(topology);
        bool isValid = NetworkRules.FindErrors(topology, values, routing, new Gaps()).Count == 0;
        return isValid ? new Network(topology, values, routing) : null;
    }

    private double[] Move(Term[] terms, double step) =>
        Array.ConvertAll(terms, term => term.In(_slots) + step * Of(term));

    private ClassValues? MoveClasses(Station[] nodes, double step)
    {
        if (_values.Classes is not { } classes)
        {
            return null;
        }

        return classes with
        {
            Nodes = nodes,
            Visits = Move(_definition.Classes!.Visits, step),
            SignalRates = Move(_definition.Classes.SignalRates, step),
        };
    }

    private Station[] MovePairs(Station[] nodes, double step)
    {
        var stations = new Station[_values.Stations.Length];
        for (int pair = 0; pair < stations.Length; pair++)
        {
            StationDefinition service = _definition.Classes!.Services[pair];
            int node = _definition.Topology.Classes!.Pairs[pair].Node;
            stations[pair] = service.IsStateDependent
                ? nodes[node]
                : MoveStation(_values.Stations[pair], service, [Of(service.Values[0])], step)
                    .WithRoom(MoveRoom(node, step));
        }

        return stations;
    }

    private Station MoveNode(in Station station, int node, double step) =>
        MoveStation(station, _definition.Stations[node], OfService(node), step).WithRoom(MoveRoom(node, step));

    private WaitingRoom? MoveRoom(int node, double step)
    {
        if (_definition.Stations[node].Room is not { } room)
        {
            return null;
        }

        WaitingRoom here = Nodes[node].Room;
        return room.Patience is { } patience ? here with { Patience = here.Patience + step * Of(patience) } : here;
    }

    private Station MoveStation(in Station station, StationDefinition service, double[] slopes, double step)
    {
        double scv = station.Scv + step * Of(service.Scv);
        if (station.Rates is not { } rates)
        {
            return station.WithService(station.GivenSpeed + step * slopes[0], station.IsGivenByTime, scv);
        }

        var moved = Station.StateDependent([.. rates.Zip(slopes, (rate, slope) => rate + step * slope)], scv);
        return station.IsSharing ? moved.WithSharing() : moved;
    }

    private void Differentiate(IEnumerable<Term> steps)
    {
        foreach (Term step in steps)
        {
            double slope = step.Op == Op.Parameter && step.Index == _parameter ? 1 : 0;
            for (int operand = 0; operand < step.Operands.Length; operand++)
            {
                // An operand that does not move adds nothing, even where the derivative by it is infinite.
                double inner = Of(step.Operands[operand]);
                if (inner != 0)
                {
                    slope += inner * Arithmetic.Partial(step, operand, _slots);
                }
            }

            _slopes[step.Id] = slope;
        }
    }
}
