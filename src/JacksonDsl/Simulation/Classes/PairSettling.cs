using JacksonDsl.Model.Classes;

namespace JacksonDsl.Simulation.Classes;

/// <summary>
/// Judges whether a window has seen enough of each pair, and what the doubtful ones may hide at their nodes.
/// </summary>
internal sealed class PairSettling
{
    private readonly SimulationSetup _setup;
    private readonly ClassSetup _classes;
    private readonly ClassTopology _topology;
    private readonly Window _window;
    private readonly NodeOutlook[] _nodes;
    private readonly double[] _cycles;
    private readonly Doubt[] _doubts;
    private readonly double[] _biases;
    private readonly ErrorSum[] _jobsAtNodes;
    private readonly ErrorSum[] _waitingAtNodes;
    private readonly ErrorSum[] _stakesAtNodes;
    private readonly double[] _errors;
    private ErrorSum _inNetwork;

    public PairSettling(SimulationSetup setup, Window window, NodeOutlook[] nodes)
    {
        _setup = setup;
        _classes = setup.Classes!;
        _topology = _classes.Topology;
        _window = window;
        _nodes = nodes;
        _cycles = Array.ConvertAll(_topology.Chains, chain => chain.IsClosed ? Entries(chain.Owner) : 0);
        _doubts = new Doubt[_topology.Pairs.Length];
        _biases = new double[_doubts.Length];
        _errors = new double[_doubts.Length];
        _jobsAtNodes = new ErrorSum[nodes.Length];
        _waitingAtNodes = new ErrorSum[nodes.Length];
        _stakesAtNodes = new ErrorSum[nodes.Length];
        double[] displaced = FindDisplaced();
        foreach (int pair in Enumerable.Range(0, _doubts.Length).Where(IsMeasured))
        {
            _biases[pair] = FindBias(pair, displaced[_topology.ChainIndexOf(pair)], out _doubts[pair]);
            if (Observations(pair) < Settling.EnoughObservations && _doubts[pair] != Doubt.CoarseClock)
            {
                _doubts[pair] = Doubt.FewObservations;
            }

            Spread(pair);
        }
    }

    /// <summary>The error in the jobs that count towards the network's response time.</summary>
    public ErrorSum InNetwork => _inNetwork;

    public bool IsMeasured(int pair) => _setup.PairOutlooks[pair].Rate > 0;

    public Doubt DoubtAt(int pair) => _doubts[pair];

    /// <summary>The share by which all the pair's figures may be off in one direction.</summary>
    public double Bias(int pair) => _biases[pair];

    public double Observations(int pair) => _setup.PairOutlooks[pair].Observations(_window.Duration);

    public double Arrivals(int pair) => _window.Total(sample => sample.Classes!.Pairs[pair].Arrivals);

    /// <summary>The jobs that entered as a class, or its cycles.</summary>
    public double Entries(int jobClass) => _window.Total(sample => sample.Classes!.Origins[jobClass].Entries);

    /// <summary>The visits that the traffic equations give for the window.</summary>
    public double ExpectedArrivals(int pair) =>
        _topology.ChainOf(pair).IsClosed
            ? _classes.Flows.Visits[pair] * _cycles[_topology.ChainIndexOf(pair)]
            : _setup.PairOutlooks[pair].Rate * _window.Duration;

    /// <summary>The order of magnitude of a visit's wait.</summary>
    public double Wait(int pair)
    {
        NodeOutlook node = _nodes[_topology.Pairs[pair].Node];
        return IsMeasured(pair) ? node.Waiting / node.Rate * _setup.PairOutlooks[pair].WaitRatio : 0;
    }

    /// <summary>The order of magnitude of a visit's time.</summary>
    public double Stay(int pair) => Wait(pair) + _setup.PairOutlooks[pair].Time;

    /// <inheritdoc cref="NodeOutlook.StartLeft"/>
    public double StartLeft(int pair) =>
        NodeOutlook.Fade(_setup.PairOutlooks[pair].WarmUp, _window.Start, _window.Length);

    public double HiddenJobs(int node, double t) => _jobsAtNodes[node].At(t);

    public double HiddenWaiting(int node, double t) => _waitingAtNodes[node].At(t);

    /// <summary>The part of <see cref="HiddenJobs"/> that counts towards the response time.</summary>
    public double HiddenStake(int node, double t) => _stakesAtNodes[node].At(t);

    /// <summary>The pair that may hide the most at a node that has some.</summary>
    public int WorstAt(int node) =>
        _topology.PairsOfNode[node].ToArray().OrderByDescending(pair => _errors[pair]).First();

    /// <summary>For each closed chain, the share of its jobs that may still be where the start put them.</summary>
    private double[] FindDisplaced()
    {
        double[] jobs = ((ClassForm)_setup.Start).ClosedJobs;
        double[] displaced = new double[_topology.Chains.Length];
        foreach (int pair in Enumerable.Range(0, jobs.Length).Where(pair => jobs[pair] > 0))
        {
            int chain = _topology.ChainIndexOf(pair);
            displaced[chain] += jobs[pair] * StartLeft(pair) / _classes.Circulating[chain];
        }

        return displaced;
    }

    private double FindBias(int pair, double displaced, out Doubt doubt)
    {
        PairOutlook outlook = _setup.PairOutlooks[pair];
        if (Settling.IsClockCoarse(_window, outlook.Time))
        {
            doubt = Doubt.CoarseClock;
            return 1;
        }

        double missed = Settling.ShareMissed(Arrivals(pair), ExpectedArrivals(pair), outlook.Clumping);
        if (missed > 0)
        {
            doubt = Doubt.WrongVisits;
            return missed;
        }

        // Little's law fixes an open chain's jobs in service, and its waits are judged at the node.
        double fromStart = _topology.ChainOf(pair).IsClosed ? Math.Min(1, StartLeft(pair) + displaced) : 0;
        doubt = fromStart > Settling.MostStartLeft ? Doubt.Cold : Doubt.None;
        return fromStart;
    }

    /// <summary>A pair's error is in its own jobs, and in the waiting that it causes.</summary>
    private void Spread(int pair)
    {
        int node = _topology.Pairs[pair].Node;
        PairOutlook outlook = _setup.PairOutlooks[pair];
        double waiting = Math.Max(outlook.Rate * Wait(pair), outlook.Influence * _nodes[node].Waiting);
        double jobs = outlook.Rate * outlook.Time + waiting;
        double stake = _classes.IsThinking(pair) ? 0 : jobs;
        ErrorSum own = default;
        Add(ref own, pair, jobs);
        Add(ref _jobsAtNodes[node], pair, jobs);
        Add(ref _waitingAtNodes[node], pair, waiting);
        Add(ref _stakesAtNodes[node], pair, stake);
        Add(ref _inNetwork, pair, stake);
        _errors[pair] = own.At(Statistics.ForIntervals);
    }

    private void Add(ref ErrorSum sum, int pair, double jobs)
    {
        sum.AddBias(jobs * _biases[pair]);
        sum.AddIfScarce(jobs, Observations(pair));
    }
}
