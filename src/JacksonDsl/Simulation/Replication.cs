using System.Runtime.CompilerServices;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Simulation;

/// <summary>
/// One run of the network with a random stream of its own. It can be continued, and allocates only when its queues
/// reach a new high.
/// </summary>
internal sealed class Replication : IReplication
{
    public const int MostJobs = 4_000_000;

    /// <summary>The most by which two neighbouring times on the clock differ, as a share of them.</summary>
    public const double ClockStep = 1.0 / (1L << 52);

    private const int None = -1;

    /// <summary>
    /// The start of a stay that began before the run. Its length comes out infinite, and is not used.
    /// </summary>
    private const double BeforeTheRun = double.NegativeInfinity;

    private readonly SimulationSetup _setup;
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
    private double[] _conditionTimes = [];
    private double _conditionsSince;
    private double _now;
    private long _entries;
    private long _exits;

    public Replication(SimulationSetup setup, long seed, int stream, CancellationToken cancellation)
    {
        Network network = setup.Network;
        _setup = setup;
        _choices = setup.Choices;
        _random = new Randomness(seed, stream);
        _reference = network.Topology.Reference;
        _thinkNode = network.ThinkNode;
        _nodes = [.. Enumerable.Range(0, network.Stations.Length).Select(node => new NodeState(setup, node))];
        _sources = new (int, double, double)[network.Topology.SourceNodes.Length];
        for (int source = 0; source < _sources.Length; source++)
        {
            double gap = 1 / network.Values.SourceRates[source];
            double scv = network.Values.SourceScvs[source];
            _sources[source] = (network.Topology.SourceNodes[source], gap, scv);
            if (network.Values.SourceRates[source] > 0)
            {
                _calendar.Add(gap * _random.Residual(scv), ~source, None);
            }
        }

        int[] jobs = setup.Start.Draw(ref _random, cancellation);
        for (int node = 0; node < _nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();

            // An overloaded node's queue never empties, so it is run as always busy and its queue is not kept.
            Fill(node, _nodes[node].IsOverloaded ? _nodes[node].Servers : jobs[node]);
        }
    }

    public static SolverLimitException TooManyJobs() =>
        new($"The simulated network holds more than {Numbers.Count(MostJobs)} jobs at once, which is the limit.");

    public Sample Run(long events, CancellationToken cancellation)
    {
        double start = _now;
        Dictionary<int, Trace> traces = [];
        foreach (int node in _setup.TracedNodes)
        {
            double time = _nodes[node].Time;
            traces[node] = new Trace(new Histogram(time), new Histogram(time), new Histogram(1));
            _nodes[node].Trace = traces[node];
        }

        _journeys = new Histogram(_setup.TypicalTime);
        _conditionTimes = new double[_setup.JobConditions.Length];
        _entries = 0;
        _exits = 0;
        for (; events > 0; events -= 1 << 12)
        {
            cancellation.ThrowIfCancellationRequested();
            Advance((int)Math.Min(events, 1 << 12));
        }

        if (_now > double.MaxValue)
        {
            throw new SolverLimitException("The simulated time is beyond the largest number that can be held.");
        }

        var tallies = new Tally[_nodes.Length];
        double jobTime = 0;
        for (int node = 0; node < _nodes.Length; node++)
        {
            tallies[node] = TakeTally(ref _nodes[node]);
            jobTime += node == _thinkNode ? 0 : tallies[node].JobTime;
        }

        long cycles = _reference >= 0 ? tallies[_reference].Departures : 0;
        return new Sample(tallies, _journeys, traces)
        {
            Start = start,
            Duration = _now - start,
            Entries = _entries + cycles,
            Exits = _exits + cycles,
            JobTime = jobTime,
            ConditionTimes = _conditionTimes,
        };
    }

    /// <summary>
    /// Places jobs at a node as a random moment would find them, part of the way through their service.
    /// </summary>
    private void Fill(int place, int jobs)
    {
        ref NodeState node = ref _nodes[place];
        for (int index = 0; index < jobs; index++)
        {
            int job = NewJob();
            _jobs[job].Entered = BeforeTheRun;
            _jobs[job].Arrived = BeforeTheRun;
            if (index >= node.Servers)
            {
                Enqueue(ref node, job);
                continue;
            }

            double time = node.Rates is null ? node.Time : 1 / _setup.Network.Stations[place].RateWith(jobs);
            node.Serving += node.IsOverloaded ? 0 : 1;
            Schedule(ref node, place, job, time * _random.Residual(node.Scv));
        }

        node.Tally.Started = node.Waiting;
    }

    /// <summary>
    /// A stay subtracts its start from a tally and adds its end. Here those under way end and start again.
    /// </summary>
    private Tally TakeTally(ref NodeState node)
    {
        if (node.Trace is not null)
        {
            TraceJobs(ref node);
        }

        Tally taken = node.Tally;
        bool hasWaits = taken.Waited > 0 || (node.Waiting > 0 && !IsTie(ref node, _jobs[node.First].Arrived));
        taken.WaitingTime = hasWaits ? Math.Max(0, taken.WaitingTime + node.Waiting * _now) : 0;
        taken.ServingTime = Math.Max(0, taken.ServingTime + node.Serving * _now);

        // Every job that was waiting or has arrived has started, unless it is waiting now.
        taken.Started += taken.Arrivals - node.Waiting;
        node.Tally = new Tally
        {
            WaitingTime = -node.Waiting * _now,
            ServingTime = -node.Serving * _now,
            Started = node.Waiting,
        };
        return taken;
    }

    /// <summary>Whether an earlier time is now, but for the order of events and the rounding of the clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTie(ref NodeState node, double time) => _now - time <= _now * node.TieShare;

    /// <summary>Records the counts that have held until now, before a traced node's changes.</summary>
    private void TraceJobs(ref NodeState node)
    {
        if (!IsTie(ref node, node.Since))
        {
            node.Trace!.Jobs.Add(node.Waiting + node.Serving, _now - node.Since);
        }

        if (!IsTie(ref node, _conditionsSince))
        {
            for (int index = 0; index < _conditionTimes.Length; index++)
            {
                _conditionTimes[index] += Holds(_setup.JobConditions[index]) ? _now - _conditionsSince : 0;
            }
        }

        node.Since = _now;
        _conditionsSince = _now;
    }

    private bool Holds(JobRange[] ranges)
    {
        foreach (JobRange range in ranges)
        {
            ref NodeState node = ref _nodes[range.Node];
            double jobs = node.IsOverloaded ? double.PositiveInfinity : node.Waiting + node.Serving;
            if (jobs < range.Low || jobs > range.High)
            {
                return false;
            }
        }

        return true;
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
    private double Draw(double scv)
    {
        if (scv != 1)
        {
            return _random.General(scv);
        }

        return _drawn < _exponentials.Length ? _exponentials[_drawn++] : DrawMore();
    }

    /// <summary>
    /// In a loop of their own, draws overlap in the processor and stay out of the chain of steps that an event waits
    /// for.
    /// </summary>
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
            node.Trace.Responses.Add(_now - _jobs[job].Arrived);
            TraceJobs(ref node);
        }

        if (node.Waiting > 0)
        {
            int next = node.First;
            node.First = _jobs[next].Next;
            node.Waiting--;

            // A job that came as the server fell free has not waited. Starting it then keeps roundings from adding up.
            double start = _now;
            if (node.TieShare > 0 && IsTie(ref node, _jobs[next].Arrived))
            {
                start = _jobs[next].Arrived;
            }
            else
            {
                node.Tally.Waited++;
            }

            node.Tally.WaitingTime += start;
            StartService(ref node, place, next, start);
        }
        else if (node.IsOverloaded)
        {
            StartService(ref node, place, NewJob(), _now);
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

    /// <summary>
    /// A cycle starts on leaving the reference node. It ends there too, or on coming back if that is think time.
    /// </summary>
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
        for (; count > SimulationSetup.ShortestRow; count -= count >> 1)
        {
            choice += (count >> 1) * (_choices[choice + (count >> 1) - 1].UpTo <= draw ? 1 : 0);
        }

        ReadOnlySpan<(double UpTo, int Target)> few = new(_choices, choice, SimulationSetup.ShortestRow);
        return few[
            (few[0].UpTo <= draw ? 1 : 0) + (few[1].UpTo <= draw ? 1 : 0) + (few[2].UpTo <= draw ? 1 : 0)
        ].Target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(int place, int job)
    {
        ref NodeState node = ref _nodes[place];
        node.Tally.Arrivals++;
        if (node.Trace is not null)
        {
            TraceJobs(ref node);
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
            StartService(ref node, place, job, _now);
        }
        else
        {
            node.Tally.WaitingTime -= _now;
            _jobs[job].Arrived = _now;
            Enqueue(ref node, job);
            if (node.Rates is { } rates && node.Waiting < rates.Length)
            {
                // The work that is left goes on at the new rate. The event for the old end stays in the calendar, and
                // is ignored.
                node.FinishesAt = _now + (node.FinishesAt - _now) * (rates[node.Waiting - 1] / rates[node.Waiting]);
                _calendar.Add(node.FinishesAt, place, node.InService);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(ref NodeState node, int job)
    {
        (node.Waiting++ == 0 ? ref node.First : ref _jobs[node.Last].Next) = job;
        node.Last = job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartService(ref NodeState node, int place, int job, double start)
    {
        node.Trace?.Waits.Add(start - _jobs[job].Arrived);
        double time = node.Rates is { } rates && node.Waiting < rates.Length ? 1 / rates[node.Waiting] : node.Time;
        Schedule(ref node, place, job, start + time * Draw(node.Scv));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Schedule(ref NodeState node, int place, int job, double finishesAt)
    {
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
        if (first >= MostJobs)
        {
            throw TooManyJobs();
        }

        Array.Resize(ref _jobs, Math.Min(MostJobs, Math.Max(64, 2 * first)));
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

        /// <summary>
        /// The job after it in its queue or among the free ones; in service, the node that it will go to.
        /// </summary>
        public int Next;
    }

    private struct NodeState(SimulationSetup setup, int node)
    {
        public readonly double Time = setup.Network.Stations[node].Time;
        public readonly double Scv = setup.Network.Stations[node].Scv;
        public readonly double TieShare = setup.TieShare(node);
        public readonly int Servers = (int)Math.Min(setup.Network.Stations[node].Servers, int.MaxValue);
        public readonly double[]? Rates = setup.IsOverloaded[node] ? null : setup.Network.Stations[node].Rates;
        public readonly bool IsOverloaded = setup.IsOverloaded[node];
        public readonly int FirstChoice = setup.FirstChoices[node];
        public readonly int ChoiceCount = setup.FirstChoices[node + 1] - setup.FirstChoices[node];
        public Tally Tally;
        public Trace? Trace;
        public double Since;
        public double FinishesAt;
        public int InService;
        public int Serving;
        public int Waiting;
        public int First;
        public int Last;
    }
}
