using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Simulation;

namespace JacksonDsl.Tests.Support;

/// <summary>
/// One plain run of an open network with classes, from empty, for a fixed number of visits. It uses no formula, so it
/// can judge them. The first twentieth of the run does not count.
/// </summary>
internal sealed class OpenClassRun
{
    private readonly Network _network;
    private readonly ClassTopology _classes;
    private readonly PriorityQueue<Event, double> _calendar = new();
    private readonly Place[] _places;
    private readonly double[] _waited;
    private readonly long[] _visits;
    private readonly List<float>[] _journeys;
    private Randomness _random = new(seed: 1, stream: 0);
    private double _now;
    private long _done;

    public OpenClassRun(Network network, long visits)
    {
        _network = network;
        _classes = network.Topology.Classes!;
        _places = Array.ConvertAll(network.Stations, station => new Place(station.Servers, station.IsSharing));
        _waited = new double[_classes.Pairs.Length];
        _visits = new long[_waited.Length];
        _journeys = Array.ConvertAll(_classes.Names, _ => new List<float>());
        for (int source = 0; source < _classes.Graph.SourceNodes.Length; source++)
        {
            PlanArrival(source);
        }

        RunUntil(visits / 20);
        Array.Clear(_waited);
        Array.Clear(_visits);
        Array.ForEach(_journeys, times => times.Clear());
        RunUntil(visits);
    }

    private enum EventKind
    {
        Arrival,
        EndInOrder,
        EndShared,
    }

    public double WaitOf(int pair) => _waited[pair] / _visits[pair];

    /// <summary>The mean of all that one job waits.</summary>
    public double TotalWait => _waited.Sum() / _journeys.Sum(times => times.Count);

    public double ResponseTimeOf(int jobClass) => _journeys[jobClass].Average(time => (double)time);

    public double QuantileOf(int jobClass, double level)
    {
        List<float> times = _journeys[jobClass];
        times.Sort();
        return times[(int)(level * times.Count)];
    }

    private void RunUntil(long visits)
    {
        while (_done < visits && _calendar.TryDequeue(out Event next, out _now))
        {
            if (next.Kind == EventKind.Arrival)
            {
                int pair = _classes.Graph.SourceNodes[next.Index];
                PlanArrival(next.Index);
                Arrive(new Job { Born = _now, Class = _classes.Pairs[pair].Class }, pair);
            }
            else if (next.Kind == EventKind.EndInOrder)
            {
                EndInOrder(next.Job!, _places[next.Index]);
            }
            else if (next.Version == _places[next.Index].Version)
            {
                _places[next.Index].Advance(_now);
                Job job = _places[next.Index].Shared.Dequeue();
                PlanSharedEnd(next.Index);
                Leave(job);
            }
        }
    }

    private void PlanArrival(int source)
    {
        double gap = Draw(_network.Values.SourceScvs[source]) / _network.Values.SourceRates[source];
        _calendar.Enqueue(new Event(EventKind.Arrival, source), _now + gap);
    }

    private double Draw(double scv) =>
        scv switch
        {
            0 => 1,
            1 => _random.Exponential(),
            _ => _random.General(scv),
        };

    private void Arrive(Job job, int pair)
    {
        Station station = _network.Values.Stations[pair];
        int node = _classes.Pairs[pair].Node;
        Place place = _places[node];
        job.Pair = pair;
        job.Arrived = _now;
        job.Work = station.Time * Draw(station.Scv);
        if (place.IsSharing)
        {
            place.Advance(_now);
            place.Shared.Enqueue(job, place.Served + job.Work);
            PlanSharedEnd(node);
        }
        else if (place.Busy < place.Servers)
        {
            place.Busy++;
            Start(job);
        }
        else
        {
            place.Waiting.Enqueue(job);
        }
    }

    private void Start(Job job) =>
        _calendar.Enqueue(new Event(EventKind.EndInOrder, _classes.Pairs[job.Pair].Node, job), _now + job.Work);

    private void EndInOrder(Job job, Place place)
    {
        if (place.Waiting.TryDequeue(out Job? next))
        {
            Start(next);
        }
        else
        {
            place.Busy--;
        }

        Leave(job);
    }

    private void PlanSharedEnd(int node)
    {
        Place place = _places[node];
        place.Version++;
        if (place.Shared.TryPeek(out _, out double finish))
        {
            double time = _now + Math.Max(0, finish - place.Served) / place.Speed;
            _calendar.Enqueue(new Event(EventKind.EndShared, node, Job: null, place.Version), time);
        }
    }

    private void Leave(Job job)
    {
        _done++;
        _visits[job.Pair]++;
        _waited[job.Pair] += _now - job.Arrived - job.Work;
        double draw = _random.Uniform();
        foreach (int route in _classes.Graph.Rows[job.Pair])
        {
            int target = _classes.Graph.Routes[route].To;
            draw -= _network.Routing.Probabilities[route];
            if (draw < 0 && target != Route.Exit)
            {
                Arrive(job, target);
                return;
            }

            if (draw < 0)
            {
                break;
            }
        }

        _journeys[job.Class].Add((float)(_now - job.Born));
    }

    private readonly record struct Event(EventKind Kind, int Index, Job? Job = null, int Version = 0);

    private sealed class Job
    {
        public double Born;
        public double Arrived;
        public double Work;
        public int Class;
        public int Pair;
    }

    private sealed record Place(double Servers, bool IsSharing)
    {
        public readonly Queue<Job> Waiting = new();
        public readonly PriorityQueue<Job, double> Shared = new();
        public int Busy;
        public int Version;

        /// <summary>The service that a job would have had if it had always shared the node.</summary>
        public double Served;

        private double _updated;

        public double Speed => Math.Min(1, Servers / Shared.Count);

        public void Advance(double now)
        {
            Served += (now - _updated) * Speed;
            _updated = now;
        }
    }
}
