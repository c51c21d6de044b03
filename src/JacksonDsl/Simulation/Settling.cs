using JacksonDsl.Simulation.Classes;
using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

/// <summary>
/// Judges whether a window has seen enough of each node. The spread of the replications cannot show what none of
/// them saw, so the error that doubtful nodes may hide is taken from their outlooks, and added to the response time's.
/// </summary>
internal sealed partial class Settling
{
    /// <summary>With fewer, a node's average is too skewed for Student's t.</summary>
    public const double EnoughObservations = 100;

    /// <summary>A figure per job or per visit needs at least this many of them.</summary>
    public const double EnoughJobs = 50;

    /// <summary>A node is cold while its start may account for more than this share of its figures.</summary>
    public const double MostStartLeft = 0.05;

    private readonly SimulationSetup _setup;
    private readonly Doubt[] _doubts;
    private readonly ErrorSum[] _ownErrors;
    private ErrorSum _hidden;

    /// <param name="setup">The network.</param>
    /// <param name="window">The rounds that are kept.</param>
    /// <param name="drifts">The nodes that still drift, and by how many jobs.</param>
    /// <param name="tolerance">A hidden error up to this share of the response time leaves the run settled.</param>
    /// <param name="breakdown">What the run has found instead of a steady state.</param>
    public Settling(
        SimulationSetup setup,
        Window window,
        Dictionary<int, double> drifts,
        double tolerance,
        Breakdown? breakdown = null
    )
    {
        _setup = setup;
        Window = window;
        Breakdown = breakdown;
        Outlooks = setup.Observed is null ? setup.Outlooks : SeenOutlooks.Of(setup, window);
        if (setup.Classes is not null)
        {
            Outlooks = [.. Outlooks.Select((outlook, node) => outlook.Beside(MeanWaiting(node)))];
            Pairs = new PairSettling(setup, window, Outlooks);
            Classes = new ClassSettling(setup, this, Pairs, tolerance);
            _hidden = Pairs.InNetwork;
        }

        _doubts = new Doubt[Outlooks.Length];
        _ownErrors = new ErrorSum[Outlooks.Length];
        double worst = -1;
        foreach (int node in Enumerable.Range(0, _doubts.Length).Where(setup.IsMeasured))
        {
            double error = Judge(node, drifts);
            if (error > worst)
            {
                worst = error;
                Culprit = node;
            }
        }

        HasRunAway = window.Total(sample => sample.HasRunAway ? 1 : 0) > 0;
        IsGrowing = HasRunAway || (setup.MayBeUnstable && HasGrown());
        double[] jobTimes = window.Each(sample => sample.JobTime);
        Bounds jobs = Statistics.Ratio(jobTimes, window.Durations, window.Entries, Statistics.ForIntervals);
        bool hasEnough = window.Entries >= EnoughJobs && !IsGrowing && breakdown is null;
        hasEnough &= setup.Observed is null || window.Total(sample => sample.Exits) >= EnoughJobs;
        IsSettled = hasEnough && IsHarmless(HiddenJobs(Statistics.ForIntervals), jobs, tolerance);
    }

    public Window Window { get; }

    /// <summary>The setup's outlooks. With classes they are rough, so what the window saw corrects them.</summary>
    public NodeOutlook[] Outlooks { get; }

    /// <summary>Null for a plain network.</summary>
    public PairSettling? Pairs { get; }

    /// <summary>Null for a plain network.</summary>
    public ClassSettling? Classes { get; }

    /// <summary>Whether the figures of the whole network can be trusted.</summary>
    public bool IsSettled { get; }

    /// <summary>Whether a replication has stopped at <see cref="SimulationSetup.RunawayJobs"/>.</summary>
    public bool HasRunAway { get; }

    /// <summary>Whether the jobs grow in number, in a network whose loads do not prove it stable.</summary>
    public bool IsGrowing { get; }

    /// <summary>Whether neither the loads nor the run show that the nodes keep up.</summary>
    public bool DoubtsStability => _setup.MayBeUnstable && !IsSettled;

    /// <summary>The node that may hide the largest error.</summary>
    public int Culprit { get; }

    public IEnumerable<int> DoubtfulNodes =>
        Enumerable.Range(0, _doubts.Length).Where(node => _doubts[node] != Doubt.None);

    /// <summary>Whether a hidden error is small beside a figure, or beside the error that the run does show.</summary>
    public static bool IsHarmless(double hidden, Bounds seen, double tolerance) =>
        hidden <= Math.Max(tolerance * seen.Value, (seen.Value - seen.Low) / 4);

    public static bool IsClockCoarse(Window window, double time) =>
        (window.Start + window.Length) * Replication.ClockStep > 0.01 * time;

    /// <summary>The share by which visits miss the known number; 0 if that is little, or may be chance.</summary>
    public static double ShareMissed(double arrivals, double expected, double clumping)
    {
        double missed = Math.Abs(arrivals - expected);
        double byChance = 5 * Math.Sqrt(expected * clumping);
        return expected > 0 && missed > Math.Max(byChance, 0.2 * expected) ? Math.Min(1, missed / expected) : 0;
    }

    public Doubt DoubtAt(int node) => _doubts[node];

    public bool Trusts(int node) => _doubts[node] == Doubt.None && (IsSettled || _setup.AreNodesJudgedAlone);

    /// <summary>The error in the network's mean jobs that the replications cannot show.</summary>
    public double HiddenJobs(double t) => _hidden.At(t);

    /// <summary>The same at one node, apart from what its classes may hide.</summary>
    public double OwnError(int node, double t) => _ownErrors[node].At(t);

    /// <summary>The mean time of a job at the stable nodes, whether or not the run has settled.</summary>
    public Bounds ResponseTime(double t)
    {
        if (_setup.Observed is not null)
        {
            return ServedTime(t);
        }

        double[] jobTimes = Window.Each(sample => sample.JobTime);
        Bounds time = Statistics.Ratio(jobTimes, Window.Each(sample => sample.Entries), Window.Entries, t);
        return Window.Entries > 0 ? time.Widen(HiddenJobs(t) * Window.Duration / Window.Entries) : time;
    }

    /// <inheritdoc cref="NodeOutlook.StartLeft"/>
    public double StartLeft(int node) => Outlooks[node].StartLeft(Window.Start, Window.Length);

    public double Arrivals(int node) => Window.Total(sample => sample.Nodes[node].Arrivals);

    public double MeanWaiting(int node) => Window.Total(sample => sample.Nodes[node].WaitingTime) / Window.Duration;

    /// <summary>The visits that the traffic equations give for the window, where they hold.</summary>
    public double ExpectedArrivals(int node)
    {
        if (_setup.Observed is not null)
        {
            return Arrivals(node);
        }

        if (Pairs is not null)
        {
            return _setup.Layout.PairsOfNode[node].ToArray().Sum(Pairs.ExpectedArrivals);
        }

        return _setup.Network.Topology.IsClosed
            ? _setup.Visits[node] * Window.Entries
            : Outlooks[node].Rate * Window.Duration;
    }

    /// <summary>Finds a node's doubt, and returns the error that it may hide in the network's jobs.</summary>
    private double Judge(int node, Dictionary<int, double> drifts)
    {
        const double T = Statistics.ForIntervals;
        NodeOutlook outlook = Outlooks[node];
        double observations = outlook.Observations(Window.Duration);
        double bias = FindBias(node, drifts, out _doubts[node]);
        if (observations < EnoughObservations && _doubts[node] != Doubt.CoarseClock)
        {
            _doubts[node] = Doubt.FewObservations;
        }

        if (_doubts[node] == Doubt.None && Pairs?.HiddenJobs(node, T) > MostStartLeft * outlook.Jobs)
        {
            _doubts[node] = Doubt.DoubtfulClass;
        }

        _hidden.AddBias(bias);
        _hidden.AddIfScarce(outlook.Stake, observations);
        _ownErrors[node].AddBias(bias);
        _ownErrors[node].AddIfScarce(outlook.Stake, observations);
        return OwnError(node, T) + (Pairs?.HiddenStake(node, T) ?? 0);
    }

    private double FindBias(int node, Dictionary<int, double> drifts, out Doubt doubt)
    {
        NodeOutlook outlook = Outlooks[node];
        if (IsClockCoarse(Window, _setup.Stations[node].Time))
        {
            doubt = Doubt.CoarseClock;
            return outlook.Stake;
        }

        double missed = ShareMissed(Arrivals(node), ExpectedArrivals(node), outlook.Variability * outlook.Returns);
        if (missed > 0)
        {
            doubt = Doubt.WrongVisits;
            return outlook.Stake * missed;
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

    /// <summary>Unstable queues can swing from node to node, so that only their total shows a trend.</summary>
    private bool HasGrown()
    {
        double[] growth = Window.Each(sample => sample.Growth);
        return growth.Average() > 1 + Statistics.ForVerdicts * Statistics.StandardError(growth);
    }
}
