namespace JacksonDsl.Simulation;

/// <summary>
/// Judges whether a window has seen enough of each node. The spread of the replications cannot show what none of
/// them saw, so the error that doubtful nodes may hide is taken from their outlooks, and added to the response time's.
/// </summary>
internal sealed class Settling
{
    /// <summary>With fewer, a node's average is too skewed for Student's t.</summary>
    public const double EnoughObservations = 100;

    /// <summary>A figure per job or per visit needs at least this many of them.</summary>
    public const double EnoughJobs = 50;

    /// <summary>A node is cold while its start may account for more than this share of its figures.</summary>
    public const double MostStartLeft = 0.05;

    private readonly SimulationSetup _setup;
    private readonly Doubt[] _doubts;

    /// <summary>The errors in mean jobs that may all have one sign.</summary>
    private readonly double _bias;

    /// <summary>The mean jobs at the nodes with few observations, and the variance of their estimate.</summary>
    private readonly double _scarceJobs;
    private readonly double _scarceVariance;

    /// <param name="setup">The network.</param>
    /// <param name="window">The rounds that are kept.</param>
    /// <param name="drifts">The nodes that still drift, and by how many jobs.</param>
    /// <param name="tolerance">A hidden error up to this share of the response time leaves the run settled.</param>
    public Settling(SimulationSetup setup, Window window, Dictionary<int, double> drifts, double tolerance)
    {
        _setup = setup;
        Window = window;
        _doubts = new Doubt[setup.Outlooks.Length];
        double worst = -1;
        foreach (int node in Enumerable.Range(0, _doubts.Length).Where(setup.IsMeasured))
        {
            NodeOutlook outlook = setup.Outlooks[node];
            double observations = outlook.Observations(window.Duration);
            double bias = FindBias(node, drifts, out _doubts[node]);
            double noise = 0;
            if (observations < EnoughObservations)
            {
                _doubts[node] = _doubts[node] == Doubt.CoarseClock ? Doubt.CoarseClock : Doubt.FewObservations;
                noise = outlook.Jobs / Math.Sqrt(Math.Max(observations, 1e-100));
                _scarceJobs += outlook.Jobs;
                _scarceVariance += noise * noise;
            }

            _bias += bias;
            double error = bias + Math.Min(outlook.Jobs, Statistics.ForIntervals * noise);
            if (error > worst)
            {
                worst = error;
                Culprit = node;
            }
        }

        double[] jobTimes = window.Each(sample => sample.JobTime);
        Bounds jobs = Statistics.Ratio(jobTimes, window.Durations, window.Entries, Statistics.ForIntervals);
        double harmless = Math.Max(tolerance * jobs.Value, (jobs.Value - jobs.Low) / 4);
        IsSettled = window.Entries >= EnoughJobs && HiddenJobs(Statistics.ForIntervals) <= harmless;
    }

    public Window Window { get; }

    /// <summary>Whether the figures of the whole network can be trusted.</summary>
    public bool IsSettled { get; }

    /// <summary>The node that may hide the largest error.</summary>
    public int Culprit { get; }

    public IEnumerable<int> DoubtfulNodes =>
        Enumerable.Range(0, _doubts.Length).Where(node => _doubts[node] != Doubt.None);

    public Doubt DoubtAt(int node) => _doubts[node];

    /// <summary>In a closed network, the jobs that one node has too few of are at the others.</summary>
    public bool Trusts(int node) => _doubts[node] == Doubt.None && (IsSettled || !_setup.Network.Topology.IsClosed);

    /// <summary>The error in the network's mean jobs that the replications cannot show.</summary>
    public double HiddenJobs(double t) => _bias + Math.Min(_scarceJobs, t * Math.Sqrt(_scarceVariance));

    /// <summary>The mean time of a job at the stable nodes, whether or not the run has settled.</summary>
    public Bounds ResponseTime(double t)
    {
        double[] jobTimes = Window.Each(sample => sample.JobTime);
        Bounds time = Statistics.Ratio(jobTimes, Window.Each(sample => sample.Entries), Window.Entries, t);
        return Window.Entries > 0 ? time.Widen(HiddenJobs(t) * Window.Duration / Window.Entries) : time;
    }

    /// <inheritdoc cref="NodeOutlook.StartLeft"/>
    public double StartLeft(int node) => _setup.Outlooks[node].StartLeft(Window.Start, Window.Length);

    public double Arrivals(int node) => Window.Total(sample => sample.Nodes[node].Arrivals);

    /// <summary>The visits that the traffic equations give for the window.</summary>
    public double ExpectedArrivals(int node) =>
        _setup.Network.Topology.IsClosed
            ? _setup.Visits[node] * Window.Entries
            : _setup.Outlooks[node].Rate * Window.Duration;

    private double FindBias(int node, Dictionary<int, double> drifts, out Doubt doubt)
    {
        NodeOutlook outlook = _setup.Outlooks[node];
        double clockStep = (Window.Start + Window.Length) * Replication.ClockStep;
        if (clockStep > 0.01 * _setup.Network.Stations[node].Time)
        {
            doubt = Doubt.CoarseClock;
            return outlook.Jobs;
        }

        double expected = ExpectedArrivals(node);
        double missed = Math.Abs(Arrivals(node) - expected);
        double byChance = 5 * Math.Sqrt(expected * outlook.Variability * outlook.Returns);
        if (expected > 0 && missed > Math.Max(byChance, 0.2 * expected))
        {
            doubt = Doubt.WrongVisits;
            return outlook.Jobs * Math.Min(1, missed / expected);
        }

        double fromStart = outlook.StartError * StartLeft(node);
        if (drifts.TryGetValue(node, out double drift))
        {
            // A drift that has not ended says little about how far it will go.
            doubt = Doubt.Drifting;
            return Math.Max(fromStart, 4 * drift);
        }

        doubt = fromStart > MostStartLeft * outlook.Jobs ? Doubt.Cold : Doubt.None;
        return fromStart;
    }
}
