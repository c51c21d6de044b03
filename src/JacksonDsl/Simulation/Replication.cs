using System.Runtime.CompilerServices;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Numerics;

namespace JacksonDsl.Simulation;

/// <summary>
/// One run of the network with a random stream of its own. It can be continued, and allocates only when its queues
/// reach a new high.
/// </summary>
internal sealed partial class Replication : IReplication
{
    public const int MostJobs = 4_000_000;

    /// <summary>The most by which two neighbouring times on the clock differ, as a share of them.</summary>
    public const double ClockStep = 1.0 / (1L << 52);

    /// <summary>The events between two looks at the cancellation token.</summary>
    private const int EventsABatch = 1 << 12;

    private const int ExponentialsABatch = 256;

    /// <summary>
    /// The start of a stay that began before the run. Its length comes out infinite, and is not used.
    /// </summary>
    private const double BeforeTheRun = double.NegativeInfinity;

    private readonly SimulationSetup _setup;
    private readonly (double UpTo, int Target)[] _choices;
    private readonly NodeState[] _nodes;
    private readonly Source[] _sources;
    private readonly int _reference;
    private readonly int _thinkNode;
    private readonly double[] _exponentials = new double[ExponentialsABatch];

    /// <summary>How many of the exponentials have been used.</summary>
    private int _drawn = ExponentialsABatch;
    private JobPool _jobs = new();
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
        _sources = new Source[network.Topology.SourceNodes.Length];
        for (int source = 0; source < _sources.Length; source++)
        {
            double gap = 1 / network.Values.SourceRates[source];
            double scv = network.Values.SourceScvs[source];
            _sources[source] = new Source(network.Topology.SourceNodes[source], gap, scv);
            if (network.Values.SourceRates[source] > 0)
            {
                _calendar.Add(gap * _random.Residual(scv), PlaceOfSource(source), JobPool.NoJob);
            }
        }

        int[] jobs = setup.Start.Draw(ref _random, cancellation);
        for (int node = 0; node < _nodes.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();

            // An overloaded node's queue never empties, so it is run as always busy and its queue is not kept.
            int present = _nodes[node].IsOverloaded ? _nodes[node].Servers : jobs[node];
            Fill(node, present);
        }
    }

    public static SolverLimitException TooManyJobs() =>
        new($"The simulated network holds more than {Numbers.Count(MostJobs)} jobs at once, which is the limit.");

    public static SolverLimitException TimeOutOfRange() =>
        new("The simulated time is beyond the largest number that can be held.");

    public Sample Run(long events, CancellationToken cancellation)
    {
        double start = _now;
        Dictionary<int, Trace> traces = StartTraces();
        _journeys = new Histogram(_setup.TypicalTime);
        _conditionTimes = new double[_setup.JobConditions.Length];
        _entries = 0;
        _exits = 0;
        for (long left = events; left > 0; left -= EventsABatch)
        {
            cancellation.ThrowIfCancellationRequested();
            Advance((int)Math.Min(left, EventsABatch));
        }

        if (_now > double.MaxValue)
        {
            throw TimeOutOfRange();
        }

        return TakeSample(start, traces);
    }

    private Dictionary<int, Trace> StartTraces()
    {
        Dictionary<int, Trace> traces = [];
        foreach (int node in _setup.TracedNodes)
        {
            double time = _nodes[node].Time;
            traces[node] = new Trace(new Histogram(time), new Histogram(time), new Histogram(1));
            _nodes[node].Trace = traces[node];
        }

        return traces;
    }

    private Sample TakeSample(double start, Dictionary<int, Trace> traces)
    {
        var tallies = new Tally[_nodes.Length];
        double jobTime = 0;
        for (int node = 0; node < _nodes.Length; node++)
        {
            tallies[node] = TakeTally(ref _nodes[node]);
            if (node != _thinkNode)
            {
                jobTime += tallies[node].JobTime;
            }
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
            int job = _jobs.Create(entered: BeforeTheRun);
            _jobs[job].Arrived = BeforeTheRun;
            if (index >= node.Servers)
            {
                Enqueue(ref node, job);
                continue;
            }

            if (!node.IsOverloaded)
            {
                node.Serving++;
            }

            double time = node.Rates is null ? node.Time : 1 / _setup.Network.Stations[place].RateWith(jobs);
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
        bool hasWaits = taken.Waited > 0 || (node.Waiting > 0 && !IsTie(ref node, _jobs[node.FirstInQueue].Arrived));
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
        if (!IsTie(ref node, node.TracedUntil))
        {
            node.Trace!.Jobs.Add(node.Waiting + node.Serving, _now - node.TracedUntil);
        }

        if (!IsTie(ref node, _conditionsSince))
        {
            for (int index = 0; index < _conditionTimes.Length; index++)
            {
                if (Holds(_setup.JobConditions[index]))
                {
                    _conditionTimes[index] += _now - _conditionsSince;
                }
            }
        }

        node.TracedUntil = _now;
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

    private readonly record struct Source(int Node, double MeanGap, double Scv);
}
