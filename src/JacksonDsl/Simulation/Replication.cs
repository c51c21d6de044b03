using System.Runtime.CompilerServices;
using JacksonDsl.Formatting;
using JacksonDsl.Structure;

namespace JacksonDsl.Simulation;

/// <summary>One run of the network with a random stream of its own. It can be continued, and allocates only when its queues reach a new high.</summary>
internal sealed class Replication
{
    private const int None = -1;
    private const int MostJobs = 4_000_000;

    private readonly Layout _layout;
    private readonly (double UpTo, int Target)[] _choices;
    private readonly NodeState[] _nodes;
    private readonly (int Node, double Gap, double Scv)[] _sources;
    private readonly int _reference;
    private readonly int _thinkNode;
    private readonly double[] _exponentials = new double[256];
    private int _drawn = int.MaxValue;
    private Job[] _jobs = [];
    private int _freeJob = None;
    private Calendar _calendar = new();
    private Randomness _random;
    private Histogram _journeys = null!;
    private double _now;
    private long _entries;
    private long _exits;

    public Replication(Layout layout, long seed, int stream)
    {
        Network network = layout.Network;
        (_layout, _choices, _random, _reference, _thinkNode) = (layout, layout.Choices, new Randomness(seed, stream), network.Topology.Reference, network.ThinkNode);
        _nodes = [.. network.Stations.Select((station, node) => new NodeState(station, layout.IsOverloaded[node], layout.FirstChoices[node], layout.FirstChoices[node + 1]))];
        _sources = [.. network.Topology.SourceNodes.Select((node, source) => (node, 1 / network.Values.SourceRates[source], network.Values.SourceScvs[source]))];
        for (int source = 0; source < _sources.Length; source++)
        {
            // A random phase keeps constant streams from arriving in step.
            _calendar.Add((1 - _random.Uniform()) * _sources[source].Gap, ~source, None);
        }

        for (int job = 0; job < network.Values.Population; job++)
        {
            Arrive(_reference, NewJob());
        }

        // An overloaded node's queue never empties, so it is run as always busy and its queue is not kept.
        for (int node = 0; node < _nodes.Length; node++)
        {
            for (int server = 0; _nodes[node].IsOverloaded && server < _nodes[node].Servers; server++)
            {
                StartService(ref _nodes[node], node, NewJob());
            }
        }
    }

    public Sample Run(long events, CancellationToken cancellation)
    {
        double start = _now;
        Dictionary<int, Trace> traces = _layout.TracedNodes.ToDictionary(node => node, node => _nodes[node].Trace = new(new(_nodes[node].Time), new(_nodes[node].Time), new(1)));
        (_journeys, _entries, _exits) = (new Histogram(_layout.TypicalTime), 0, 0);
        for (; events > 0; events -= 1 << 12)
        {
            cancellation.ThrowIfCancellationRequested();
            Advance((int)Math.Min(events, 1 << 12));
        }

        var tallies = new Tally[_nodes.Length];
        double jobTime = 0;
        for (int node = 0; node < _nodes.Length; node++)
        {
            tallies[node] = _nodes[node].TakeTally(_now);
            jobTime += node == _thinkNode ? 0 : tallies[node].JobTime;
        }

        long cycles = _reference >= 0 ? tallies[_reference].Departures : 0;
        return new Sample(tallies, _journeys, traces) { Duration = _now - start, Entries = _entries + cycles, Exits = _exits + cycles, JobTime = jobTime };
    }

    /// <summary>Kept apart from its caller, whose loop the JIT compiles once and less well.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Advance(int events)
    {
        for (; events > 0; events--)
        {
            _now = _calendar.Take(out int place, out int job);
            if (place >= 0)
            {
                Finish(place, job);
                continue;
            }

            (int node, double gap, double scv) = _sources[~place];
            _calendar.Add(_now + gap * Draw(scv), place, None);
            _entries++;
            Arrive(node, NewJob());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Draw(double scv) => scv != 1 ? _random.General(scv) : _drawn < _exponentials.Length ? _exponentials[_drawn++] : DrawMore();

    /// <summary>In a loop of their own, draws overlap in the processor and stay out of the chain of steps that an event waits for.</summary>
    private double DrawMore()
    {
        (Randomness random, double[] exponentials) = (_random, _exponentials);
        for (int index = 0; index < exponentials.Length; index++)
        {
            exponentials[index] = random.Exponential();
        }

        (_random, _drawn) = (random, 1);
        return exponentials[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(int place, int job)
    {
        ref NodeState node = ref _nodes[place];
        if (node.Rates is not null && (job != node.InService || _now != node.FinishesAt))
        {
            return;
        }

        node.Tally.Departures++;
        if (node.Trace is not null)
        {
            node.TraceJobs(_now);
            node.Trace.Responses.Add(_now - _jobs[job].Arrived);
        }

        if (node.Waiting > 0)
        {
            int next = node.First;
            node.First = _jobs[next].Next;
            node.Waiting--;
            node.Tally.WaitingTime += _now;
            StartService(ref node, place, next);
        }
        else if (node.IsOverloaded)
        {
            StartService(ref node, place, NewJob());
        }
        else
        {
            node.Serving--;
            node.InService = None;
            node.Tally.ServingTime += _now;
        }

        int target = _jobs[job].Next;
        if (_reference >= 0)
        {
            TimeCycle(place, target, job);
        }

        if (target != Route.Exit)
        {
            Arrive(target, job);
            return;
        }

        _exits++;
        _journeys.Add(_now - _jobs[job].Entered);
        Free(job);
    }

    /// <summary>A cycle starts on leaving the reference node. It ends there too, or on coming back if that is think time.</summary>
    private void TimeCycle(int place, int target, int job)
    {
        if (place == _reference && _thinkNode < 0)
        {
            _journeys.Add(_now - _jobs[job].Entered);
        }

        _jobs[job].Entered = place == _reference ? _now : _jobs[job].Entered;
        if (target == _thinkNode)
        {
            _journeys.Add(_now - _jobs[job].Entered);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose(ref NodeState node)
    {
        (int choice, int count, double draw) = (node.FirstChoice, node.ChoiceCount, _random.Uniform());
        for (; count > Layout.ShortestRow; count -= count >> 1)
        {
            choice += (count >> 1) * (_choices[choice + (count >> 1) - 1].UpTo <= draw ? 1 : 0);
        }

        ReadOnlySpan<(double UpTo, int Target)> few = new(_choices, choice, Layout.ShortestRow);
        return few[(few[0].UpTo <= draw ? 1 : 0) + (few[1].UpTo <= draw ? 1 : 0) + (few[2].UpTo <= draw ? 1 : 0)].Target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(int place, int job)
    {
        ref NodeState node = ref _nodes[place];
        node.Tally.Arrivals++;
        if (node.Trace is not null)
        {
            node.TraceJobs(_now);
            _jobs[job].Arrived = _now;
        }

        if (node.IsOverloaded)
        {
            Free(job);
        }
        else if (node.Serving < node.Servers)
        {
            node.Serving++;
            node.Tally.ServingTime -= _now;
            StartService(ref node, place, job);
        }
        else
        {
            node.Tally.Waited++;
            node.Tally.WaitingTime -= _now;
            (node.Waiting++ == 0 ? ref node.First : ref _jobs[node.Last].Next) = job;
            node.Last = job;
            if (node.Rates is { } rates && node.Waiting < rates.Length)
            {
                // The work that is left goes on at the new rate. The event for the old end stays in the calendar, and is ignored.
                node.FinishesAt = _now + (node.FinishesAt - _now) * (rates[node.Waiting - 1] / rates[node.Waiting]);
                _calendar.Add(node.FinishesAt, place, node.InService);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartService(ref NodeState node, int place, int job)
    {
        node.Trace?.Waits.Add(_now - _jobs[job].Arrived);
        double finishesAt = _now + (node.Rates is { } rates && node.Waiting < rates.Length ? 1 / rates[node.Waiting] : node.Time) * Draw(node.Scv);
        if (node.Rates is not null)
        {
            (node.FinishesAt, node.InService) = (finishesAt, job);
        }

        _calendar.Add(finishesAt, place, job);

        // Choosing the route now takes it out of the chain of steps that the job's next event waits for.
        _jobs[job].Next = Choose(ref node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NewJob()
    {
        int job = _freeJob != None ? _freeJob : AddJobs();
        _freeJob = _jobs[job].Next;
        _jobs[job].Entered = _now;
        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Free(int job) => (_jobs[job].Next, _freeJob) = (_freeJob, job);

    private int AddJobs()
    {
        int first = _jobs.Length;
        Array.Resize(ref _jobs, first < MostJobs
            ? Math.Min(MostJobs, Math.Max(64, 2 * first))
            : throw new SolverLimitException($"The simulated network holds more than {Numbers.Count(MostJobs)} jobs at once, which is the limit."));
        for (int job = first; job < _jobs.Length; job++)
        {
            _jobs[job].Next = job + 1 < _jobs.Length ? job + 1 : None;
        }

        return first;
    }

    private struct Job
    {
        public double Entered;
        public double Arrived;

        /// <summary>The job after it in its queue or among the free ones; in service, the node that it will go to.</summary>
        public int Next;
    }

    private struct NodeState(Station station, bool isOverloaded, int firstChoice, int endChoice)
    {
        public readonly double Time = station.Time;
        public readonly double Scv = station.Scv;
        public readonly int Servers = (int)Math.Min(station.Servers, int.MaxValue);
        public readonly double[]? Rates = isOverloaded ? null : station.Rates;
        public readonly bool IsOverloaded = isOverloaded;
        public readonly int FirstChoice = firstChoice;
        public readonly int ChoiceCount = endChoice - firstChoice;
        public Tally Tally;
        public Trace? Trace;
        public double Since;
        public double FinishesAt;
        public int InService;
        public int Serving;
        public int Waiting;
        public int First;
        public int Last;

        /// <summary>A stay subtracts its start from a tally and adds its end. Here the stays that are under way are ended and started again.</summary>
        public Tally TakeTally(double now)
        {
            Tally taken = Tally with { WaitingTime = Math.Max(0, Tally.WaitingTime + Waiting * now), ServingTime = Math.Max(0, Tally.ServingTime + Serving * now) };
            Tally = new Tally { WaitingTime = -Waiting * now, ServingTime = -Serving * now };
            TraceJobs(now);
            return taken;
        }

        public void TraceJobs(double now)
        {
            Trace?.Jobs.Add(Waiting + Serving, now - Since);
            Since = now;
        }
    }
}
