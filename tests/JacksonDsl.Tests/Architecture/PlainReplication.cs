using JacksonDsl.Model;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Simulation;

namespace JacksonDsl.Tests.Architecture;

/// <summary>
/// The textbook event loop for open networks of exponential pools. It shares no code with the tuned loop: it has its
/// own calendar and random numbers, draws a route when a job leaves, and adds up time at every event.
/// </summary>
internal sealed class PlainReplication : IReplication
{
    private readonly SimulationSetup _setup;
    private readonly Network _network;
    private readonly Random _random;
    private readonly PriorityQueue<Action, double> _calendar = new();
    private readonly Queue<double>[] _entryTimesOfWaiting;
    private readonly int[] _serving;
    private Tally[] _tallies = [];
    private Histogram _journeys = null!;
    private double _now;
    private long _entries;
    private long _exits;

    private PlainReplication(SimulationSetup setup, long seed, int stream)
    {
        _setup = setup;
        _network = setup.Network;
        _random = new Random(checked((int)seed * Simulator.Replications + stream));
        _serving = new int[_network.Stations.Length];
        _entryTimesOfWaiting = Array.ConvertAll(_serving, _ => new Queue<double>());
        for (int source = 0; source < _network.Topology.SourceNodes.Length; source++)
        {
            ScheduleEntry(source);
        }
    }

    public static SimulationLoop Loop { get; } =
        new(new Model.Support("The plain loop", Features.Sources | Features.Pools), (setup, seed, stream, _) =>
            new PlainReplication(setup, seed, stream)
        );

    public Sample Run(long events, CancellationToken cancellation)
    {
        double start = _now;
        _tallies = new Tally[_serving.Length];
        _journeys = new Histogram(_setup.TypicalTime);
        _entries = 0;
        _exits = 0;
        for (long done = 0; done < events && _calendar.TryDequeue(out Action? happen, out double time); done++)
        {
            AdvanceTo(time);
            happen();
        }

        return new Sample(_tallies, _journeys, [])
        {
            Start = start,
            Duration = _now - start,
            Entries = _entries,
            Exits = _exits,
            JobTime = _tallies.Sum(tally => tally.JobTime),
        };
    }

    private void AdvanceTo(double time)
    {
        for (int node = 0; node < _tallies.Length; node++)
        {
            _tallies[node].WaitingTime += _entryTimesOfWaiting[node].Count * (time - _now);
            _tallies[node].ServingTime += _serving[node] * (time - _now);
        }

        _now = time;
    }

    private void ScheduleEntry(int source) => Schedule(1 / _network.Values.SourceRates[source], () => Enter(source));

    private void Schedule(double meanDelay, Action happen) =>
        _calendar.Enqueue(happen, _now - meanDelay * Math.Log(1 - _random.NextDouble()));

    private void Enter(int source)
    {
        _entries++;
        Arrive(_network.Topology.SourceNodes[source], entered: _now);
        ScheduleEntry(source);
    }

    private void Arrive(int node, double entered)
    {
        _tallies[node].Arrivals++;
        if (_serving[node] < _network.Stations[node].Servers)
        {
            StartService(node, entered);
        }
        else
        {
            _entryTimesOfWaiting[node].Enqueue(entered);
        }
    }

    private void StartService(int node, double entered)
    {
        _tallies[node].Started++;
        _serving[node]++;
        Schedule(_network.Stations[node].Time, () => Depart(node, entered));
    }

    private void Depart(int node, double entered)
    {
        _tallies[node].Departures++;
        _serving[node]--;
        if (_entryTimesOfWaiting[node].TryDequeue(out double nextEntered))
        {
            _tallies[node].Waited++;
            StartService(node, nextEntered);
        }

        int target = DrawTarget(node);
        if (target == Route.Exit)
        {
            _exits++;
            _journeys.Add(_now - entered);
        }
        else
        {
            Arrive(target, entered);
        }
    }

    private int DrawTarget(int node)
    {
        double left = _random.NextDouble();
        foreach (int route in _network.Topology.Rows[node])
        {
            left -= _network.Routing.Probabilities[route];
            if (left < 0)
            {
                return _network.Topology.Routes[route].To;
            }
        }

        return Route.Exit;
    }
}
