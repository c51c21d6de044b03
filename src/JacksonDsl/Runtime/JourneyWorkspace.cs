using JacksonDsl.Definitions;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Runtime;

/// <summary>
/// One thread's memory for the percentiles of one compiled network, so that a call allocates nothing. The network has
/// only exponential pools and infinite servers, and straight-line code has found it valid and stable.
/// </summary>
internal sealed class JourneyWorkspace
{
    private readonly NetworkDefinition _definition;
    private readonly double[] _slots;
    private readonly NetworkValues _values;
    private readonly Routing _routing;
    private readonly NodeMetrics[] _nodes;
    private readonly double[] _entries;
    private readonly double[] _visits;
    private readonly WholePlan _plan;
    private readonly double[] _edges;
    private readonly double[] _exits;
    private readonly JourneyModel _model;
    private readonly JourneyInverter? _inverter;

    public JourneyWorkspace(NetworkDefinition definition)
    {
        Topology topology = definition.Topology;
        int nodes = topology.NodeCount;
        int routes = topology.Routes.Length;
        double[] sourceRates = new double[topology.SourceNodes.Length];
        _definition = definition;
        _slots = new double[definition.Tape.SlotCount];
        _values = new NetworkValues([], sourceRates, [], new double[routes], new double[nodes])
        {
            IdleSourceRates = definition.DefaultSourceRates,
        };
        _routing = new Routing(new double[routes], new double[nodes]);
        _nodes = new NodeMetrics[nodes];
        _entries = new double[nodes];
        _visits = new double[nodes];
        _plan = topology.GetWholePlan(CancellationToken.None);
        _edges = new double[_plan.Elimination.EdgeCount];
        _exits = new double[nodes];
        _model = new JourneyModel(topology);
        _inverter = JourneyInverter.TryCreate(_model, CancellationToken.None);
    }

    public static Support Support { get; } =
        new("The percentile of a compiled network", Features.Sources | VisitTimes.Support.Features);

    /// <summary>Returns the inverter for these arguments, or null if it does not suit the network.</summary>
    public JourneyInverter? Load(ReadOnlySpan<double> arguments)
    {
        if (_inverter is null)
        {
            return null;
        }

        _definition.Tape.Evaluate(arguments, _slots);
        Read(_definition.SourceRates, _values.SourceRates);
        Read(_definition.Probabilities, _values.Probabilities);
        Read(_definition.Leftovers, _values.Leftovers);
        _values.FillRouting(_definition.Topology, _routing);
        _values.FillEntryShares(_definition.Topology, _entries);

        SolveVisits();
        double arrivals = _values.ArrivalRate;
        for (int node = 0; node < _nodes.Length; node++)
        {
            _nodes[node] = Unrolled.Node(_definition.Stations[node].Evaluate(_slots), _visits[node], arrivals);
        }

        _model.Load(_nodes, _routing, _entries);
        _model.AddLongWaits(CancellationToken.None);
        return _inverter;
    }

    private void SolveVisits()
    {
        Array.Clear(_edges, 0, _edges.Length);
        for (int route = 0; route < _plan.EdgeOfRoute.Length; route++)
        {
            if (_plan.EdgeOfRoute[route] != EliminationPlan.SelfLoop)
            {
                _edges[_plan.EdgeOfRoute[route]] = _routing.Probabilities[route];
            }
        }

        _routing.Exits.CopyTo(_exits, 0);
        _entries.CopyTo(_visits, 0);
        _plan.Elimination.Solve(_edges, _exits, _visits, CancellationToken.None);
    }

    private void Read(Term[] terms, double[] values)
    {
        for (int index = 0; index < terms.Length; index++)
        {
            values[index] = terms[index].In(_slots);
        }
    }
}
