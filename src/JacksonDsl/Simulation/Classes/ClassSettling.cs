using JacksonDsl.Model.Classes;

namespace JacksonDsl.Simulation.Classes;

/// <summary>
/// Judges each class by the rule for the network: what its doubtful pairs and nodes may hide widens its intervals, and
/// it has settled if that is little.
/// </summary>
internal sealed class ClassSettling(SimulationSetup setup, Settling settling, PairSettling pairs, double tolerance)
{
    /// <summary>A run waits for no class of which its whole budget would see fewer jobs.</summary>
    private const double FewestWorthWaitingFor = 4 * Settling.EnoughObservations;

    private readonly ClassSetup _classes = setup.Classes!;
    private readonly ClassTopology _topology = setup.Classes!.Topology;
    private readonly Window _window = settling.Window;

    /// <summary>The classes that have a finite response time, but no interval for it yet.</summary>
    public IEnumerable<int> Unsettled =>
        Enumerable.Range(0, setup.Network.ClassNames.Count).Where(IsTimed).Where(jobClass => !IsSettled(jobClass));

    /// <summary>Whether a run that is some times longer may settle a class that has not.</summary>
    public bool IsWorthGoingOn(double timesLonger) =>
        Unsettled.Any(jobClass => StartRate(jobClass) * _window.Duration * timesLonger >= FewestWorthWaitingFor);

    public bool IsSettled(int jobClass)
    {
        bool hasEnough = settling.IsSettled && pairs.Entries(jobClass) >= Settling.EnoughJobs;
        double t = Statistics.ForIntervals;
        return hasEnough && Settling.IsHarmless(HiddenTime(jobClass, t), MeasureTime(jobClass, t), tolerance);
    }

    public bool Trusts(int pair) =>
        pairs.DoubtAt(pair) == Doubt.None
        && settling.Trusts(_topology.Pairs[pair].Node)
        && pairs.Arrivals(pair) >= Settling.EnoughJobs;

    public Bounds ResponseTime(int jobClass, double t)
    {
        Bounds time = MeasureTime(jobClass, t);
        return IsSettled(jobClass) ? time.Widen(HiddenTime(jobClass, t)) : Bounds.Unknown(time.Value);
    }

    public Bounds MeanJobs(int jobClass, double t)
    {
        int[] own = _topology.PairsOfClass[jobClass].ToArray();
        double[] jobTimes = _window.Each(sample => own.Sum(pair => sample.Classes!.Pairs[pair].JobTime));
        double arrivals = own.Sum(pairs.Arrivals);
        Bounds seen = Statistics.Ratio(jobTimes, _window.Durations, arrivals, Statistics.ForIntervals);
        bool hasEnough = settling.IsSettled && arrivals >= Settling.EnoughJobs;
        if (!hasEnough || !Settling.IsHarmless(HiddenJobs(own, Statistics.ForIntervals), seen, tolerance))
        {
            return Bounds.Unknown(seen.Value);
        }

        return Statistics.Ratio(jobTimes, _window.Durations, arrivals, t).Widen(HiddenJobs(own, t));
    }

    /// <summary>Jobs of a closed chain that are in the wrong place change all its flows by up to their share.</summary>
    public double HiddenInFlows(int chain, double t)
    {
        double population = _classes.Circulating[chain];
        return population > 0 ? HiddenJobs(_topology.PairsOfChain[chain].ToArray(), t) / population : 0;
    }

    /// <summary>The error in a visit's time that is not from having seen too few visits.</summary>
    public double HiddenStay(int pair, double t) => pairs.Stay(pair) * pairs.Bias(pair) + HiddenWait(pair, t);

    /// <summary>What the node's other classes, its start and its long memory may hide in a visit's wait.</summary>
    public double HiddenWait(int pair, double t)
    {
        int node = _topology.Pairs[pair].Node;
        double waiting = settling.Outlooks[node].Waiting;
        double hidden = settling.OwnError(node, t) + pairs.HiddenWaiting(node, t);
        return waiting > 0 ? pairs.Wait(pair) * Math.Min(1, hidden / waiting) : 0;
    }

    /// <summary>How often a pair was observed in the jobs of one class that come to it.</summary>
    public double Observations(int jobClass, Visited visited)
    {
        double share = StartRate(jobClass) * visited.Visits / setup.PairOutlooks[visited.Pair].Rate;
        return pairs.Observations(visited.Pair) * Math.Min(1, share);
    }

    /// <summary>The visits that count towards a class's response time.</summary>
    public IEnumerable<Visited> TimedVisits(int jobClass) =>
        _classes.JourneyOf(jobClass).Where(each => pairs.IsMeasured(each.Pair) && !_classes.IsThinking(each.Pair));

    /// <summary>The pair that may hide the most of a class's response time.</summary>
    public int CulpritOf(int jobClass)
    {
        double Error(Visited visited)
        {
            ErrorSum error = default;
            AddTime(ref error, jobClass, visited, Statistics.ForIntervals);
            return error.At(Statistics.ForIntervals);
        }

        Visited first = _classes.JourneyOf(jobClass)[0];
        return TimedVisits(jobClass).OrderByDescending(Error).DefaultIfEmpty(first).First().Pair;
    }

    private bool IsTimed(int jobClass) => _classes.HasStarts(jobClass) && !_classes.MeetsOverload(jobClass);

    private double StartRate(int jobClass)
    {
        int chain = _topology.ChainOfClass[jobClass];
        if (!_topology.Chains[chain].IsClosed)
        {
            return _classes.SourceRateOf(jobClass);
        }

        Visited any = _classes.JourneyOf(jobClass)[0];
        return setup.Start.Rates[any.Pair] / any.Visits;
    }

    private Bounds MeasureTime(int jobClass, double t)
    {
        double[] jobTimes = _window.Each(sample => sample.Classes!.Origins[jobClass].JobTime);
        double[] entries = _window.Each(sample => sample.Classes!.Origins[jobClass].Entries);
        return Statistics.Ratio(jobTimes, entries, entries.Sum(), t);
    }

    private double HiddenTime(int jobClass, double t)
    {
        ErrorSum error = default;
        foreach (Visited visited in TimedVisits(jobClass))
        {
            AddTime(ref error, jobClass, visited, t);
        }

        // Any of the jobs that were placed at the start could have entered as this class.
        if (!setup.Layout.HasOneOrigin(_classes.JourneyOf(jobClass)[0].Pair))
        {
            double unclaimed = _window.Total(sample => sample.Classes!.Origins[setup.Layout.UnknownOrigin].JobTime);
            error.AddBias(Math.Max(0, unclaimed) / pairs.Entries(jobClass));
        }

        return error.At(t);
    }

    private void AddTime(ref ErrorSum error, int jobClass, Visited visited, double t)
    {
        error.AddBias(visited.Visits * HiddenStay(visited.Pair, t));
        error.AddIfScarce(visited.Visits * pairs.Stay(visited.Pair), Observations(jobClass, visited));
    }

    private double HiddenJobs(int[] some, double t)
    {
        ErrorSum error = default;
        foreach (int pair in some.Where(pairs.IsMeasured))
        {
            double rate = setup.PairOutlooks[pair].Rate;
            error.AddBias(rate * HiddenStay(pair, t));
            error.AddIfScarce(rate * pairs.Stay(pair), pairs.Observations(pair));
        }

        return error.At(t);
    }
}
