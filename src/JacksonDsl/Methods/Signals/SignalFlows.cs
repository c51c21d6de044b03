using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Signals;

/// <summary>
/// Gelenbe's traffic equations. Given the signals they are linear, so each round solves the jobs' loops outright and
/// only the signals are iterated. A signal removes at most one job, which would have sent at most one signal, so an
/// error shrinks from round to round however near a node is to its capacity.
/// </summary>
internal sealed class SignalFlows
{
    private const int UndampedRounds = 60;
    private const double Settled = 1e-15;

    /// <summary>A change this small that no longer falls is the rounding of the linear solver.</summary>
    private const double Noise = 1e-11;

    /// <summary>Many rounds are needed only where classes that go round a loop share an overloaded node.</summary>
    private const double MostWork = 2e6;

    private const int LeastRoundsAllowed = 1000;

    private readonly ClassFlows _flows;
    private readonly ClassTopology _classes;
    private readonly Station[] _stations;
    private readonly double[] _inflows;

    /// <summary>The arrivals by which an overloaded node shares itself among its classes.</summary>
    private readonly double[] _mix;

    private bool _holdsBack;

    private SignalFlows(ClassFlows flows)
    {
        _flows = flows;
        _classes = flows.Classes;
        _stations = LossFlows.Stations(flows, flows.Offered);
        _inflows = flows.Inflows(flows.Network.Values.SourceRates);
        _mix = [.. flows.Offered];
        Arrivals = flows.Offered;
        Signals = FromOutside(flows.Network);
    }

    /// <summary>For each pair, the rate of jobs in.</summary>
    public double[] Arrivals { get; private set; }

    /// <summary>For each node, the rate of signals in, also of those that find it empty.</summary>
    public double[] Signals { get; }

    /// <exception cref="SolverLimitException">The rounds do not settle.</exception>
    public static SignalFlows Solve(ClassFlows flows, CancellationToken cancellation)
    {
        var solver = new SignalFlows(flows);
        double before = double.PositiveInfinity;
        double size = flows.Classes.Pairs.Length + flows.Classes.Graph.Routes.Length;
        double rounds = Math.Max(LeastRoundsAllowed, MostWork / size);
        for (int round = 0; round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double change = solver.Advance(step: round < UndampedRounds ? 1 : 0.5);
            if (change <= Settled || (change <= Noise && change >= before))
            {
                return solver;
            }

            before = change;
        }

        throw new SolverLimitException(
            $"The traffic equations of the signals do not settle to nine digits. {MethodTable.SimulateInstead}"
        );
    }

    /// <summary>For each node, the rate of the signals that come from a source.</summary>
    public static double[] FromOutside(Network network)
    {
        double[] signals = new double[network.Topology.NodeCount];
        int[] targets = network.Topology.Classes!.Links.SignalSources;
        for (int source = 0; source < targets.Length; source++)
        {
            signals[targets[source]] += network.Values.Classes!.SignalRates[source];
        }

        return signals;
    }

    /// <summary>Moves some rates towards others, and returns the largest relative gap that there was.</summary>
    private static double Approach(double[] rates, double[] wanted, double step)
    {
        double change = 0;
        for (int index = 0; index < rates.Length; index++)
        {
            double larger = Math.Max(rates[index], wanted[index]);
            if (larger > ServiceRates.Smallest)
            {
                change = Math.Max(change, Math.Abs(wanted[index] - rates[index]) / larger);
            }

            rates[index] = (1 - step) * rates[index] + step * wanted[index];
        }

        return change;
    }

    private double Advance(double step)
    {
        double[] signals = FromOutside(_flows.Network);
        double[] served = SolveServices();
        for (int route = 0; route < _classes.Graph.Routes.Length; route++)
        {
            if (_classes.Links.SignalTargets[route] is { } target)
            {
                int from = _classes.Graph.Routes[route].From;
                signals[target] += served[from] * _flows.Network.Routing.Probabilities[route];
            }
        }

        double changeOfMix = Approach(_mix, Arrivals, step);
        double change = Approach(Signals, signals, step);
        return _holdsBack ? Math.Max(change, changeOfMix) : change;
    }

    /// <summary>Sets the arrivals under the present signals, and returns each pair's rate of services.</summary>
    private double[] SolveServices()
    {
        TrafficSolver solver = _flows.NewSolver(Thin());
        Arrivals = solver.Solve(_inflows);
        double[] loads = LoadsOf(Arrivals);
        _holdsBack = !Array.TrueForAll(loads, load => Rounding.IsBelowCapacity(load, 1));
        if (!_holdsBack)
        {
            return [.. Arrivals.Select((rate, pair) => rate * ServedShare(pair))];
        }

        double[] capacities = ShareCapacities(loads);
        Arrivals = solver.SolveOverloaded(_inflows, Arrivals, capacities);
        return [.. Arrivals.Select((rate, pair) => Math.Min(rate, capacities[pair]) * ServedShare(pair))];
    }

    /// <summary>For each pair, the most arrivals that its node can serve or cancel.</summary>
    private double[] ShareCapacities(double[] loads)
    {
        double[] loadsOfMix = LoadsOf(_mix);
        double[] capacities = new double[_mix.Length];
        for (int pair = 0; pair < capacities.Length; pair++)
        {
            int node = _classes.Pairs[pair].Node;
            bool keepsUp = Rounding.IsBelowCapacity(loads[node], 1) || _mix[pair] == 0;
            capacities[pair] = keepsUp ? double.PositiveInfinity : _mix[pair] / loadsOfMix[node];
        }

        return capacities;
    }

    private double[] LoadsOf(double[] arrivals) =>
        _flows.LoadsOf([.. arrivals.Select((rate, pair) => rate * ServedShare(pair))]);

    private double ServedShare(int pair)
    {
        int node = _classes.Pairs[pair].Node;
        return 1 / (1 + Signals[node] / _stations[node].Rate);
    }

    /// <summary>The cancelled share is not taken from 1, since a loop that few jobs leave needs its digits.</summary>
    private Routing Thin()
    {
        Routing routing = _flows.Network.Routing;
        double[] exits = new double[routing.Exits.Length];
        for (int pair = 0; pair < exits.Length; pair++)
        {
            int node = _classes.Pairs[pair].Node;
            double cancelled = 1 / (1 + _stations[node].Rate / Signals[node]);
            exits[pair] = routing.Exits[pair] * ServedShare(pair) + cancelled;
        }

        Route[] routes = _classes.Graph.Routes;
        double[] onward = [.. routing.Probabilities.Select((share, route) => share * ServedShare(routes[route].From))];
        return new Routing(onward, exits);
    }
}
