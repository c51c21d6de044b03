using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Classes;

/// <summary>The figures by class that need no run, or that no run gives. Any other is null.</summary>
internal sealed class KnownByClass(SimulationSetup setup)
{
    private static readonly Bounds Zero = Bounds.Certain(0);
    private static readonly Bounds Endless = Bounds.Certain(double.PositiveInfinity);

    private readonly ClassSetup _classes = setup.Classes!;
    private readonly ClassTopology _topology = setup.Classes!.Topology;

    public Bounds? OfClass(int jobClass, Figure figure)
    {
        if (figure == ClassFigures.MeanJobs)
        {
            return JobsOf(jobClass);
        }

        bool meetsOverload = _classes.MeetsOverload(jobClass);
        if (figure == ClassFigures.ResponseTime && meetsOverload)
        {
            return Endless;
        }

        Visited[] journey = _classes.JourneyOf(jobClass);
        if (!_classes.HasStarts(jobClass))
        {
            double alone = journey.Sum(each => _classes.IsThinking(each.Pair) ? 0 : each.Visits * TimeAlone(each.Pair));
            return figure == ClassFigures.Throughput ? Zero : Bounds.Unknown(alone);
        }

        bool losesTrack = meetsOverload && !setup.Layout.HasOneOrigin(journey[0].Pair);
        return losesTrack ? Bounds.Unknown(_classes.ThroughputOf(jobClass)) : null;
    }

    public Bounds? OfPair(int pair, Figure figure)
    {
        if (pair == ClassTopology.NoPair)
        {
            return Zero;
        }

        int node = _topology.Pairs[pair].Node;
        double visits = _classes.Flows.Visits[pair];
        if (figure == PairFigures.Visits)
        {
            return Bounds.Certain(visits);
        }

        bool isFree = figure == PairFigures.WaitTime && setup.Stations[node].Kind == StationKind.Delay;
        if (isFree || (figure == PairFigures.ResidenceTime && visits == 0))
        {
            return Zero;
        }

        if (setup.IsOverloaded[node] && figure != PairFigures.Throughput)
        {
            return AtOverloadedNode(pair, figure);
        }

        if (setup.Start.Rates[pair] == 0)
        {
            return WithoutJobs(pair, figure);
        }

        bool isDelayLoad = figure == PairFigures.Utilization && setup.Stations[node].Kind == StationKind.Delay;
        return isDelayLoad || (figure == PairFigures.WaitTime && setup.NeverWaits(node)) ? Zero : null;
    }

    /// <summary>A figure that a run measures, but that the traffic equations give without error.</summary>
    public double? FromFlows(Figure figure, Subject subject)
    {
        bool isOpen = !_topology.Chains[_topology.ChainOfClass[subject.Class]].IsClosed;
        if (!subject.HasNode)
        {
            return isOpen && figure == ClassFigures.Throughput ? _classes.ThroughputOf(subject.Class) : null;
        }

        int pair = _topology.FindPair(subject.Node, subject.Class);
        if (figure == PairFigures.ResponseTime && setup.NeverWaits(subject.Node))
        {
            return TimeAlone(pair);
        }

        if (isOpen && figure == PairFigures.Throughput)
        {
            return Outflow(pair);
        }

        bool isLoadOfServers = figure == PairFigures.Utilization && setup.Stations[subject.Node].Rates is null;
        return isOpen && isLoadOfServers ? _classes.Flows.LoadOf(pair, Outflow(pair)) : null;
    }

    /// <summary>Why a query about a time has no jobs to go by; null if it has, or is about something else.</summary>
    public string? FindLackOfJobs(Query query)
    {
        Subject subject = query.Subject;
        if (!subject.HasClass || (query.Figure is { } figure && figure.TimePower != 1))
        {
            return null;
        }

        string name = _topology.Quote(subject.Class);
        if (!subject.HasNode)
        {
            bool hasTime = _classes.HasStarts(subject.Class) || _classes.MeetsOverload(subject.Class);
            return hasTime ? null : $"No job starts as {name}, so a run has no times for it.";
        }

        int pair = _topology.FindPair(subject.Node, subject.Class);
        bool isVisited = pair != ClassTopology.NoPair && _classes.Flows.Visits[pair] > 0;
        bool hasJobs = isVisited && (setup.Start.Rates[pair] > 0 || setup.IsOverloaded[subject.Node]);
        if (hasJobs || (!isVisited && query.Figure == PairFigures.ResidenceTime))
        {
            return null;
        }

        return $"No job of {name} comes to {setup.Network.Topology.Quote(subject.Node)}, so a run has no times there.";
    }

    /// <summary>Why a query's answer would be no more than an approximation; null if it is more.</summary>
    public string? FindGuess(Query query)
    {
        if (_classes.Flows.Carried.IsBehindOverload is null || !RestsOnShares(query))
        {
            return null;
        }

        IEnumerable<int> overloaded = Enumerable
            .Range(0, setup.Stations.Length)
            .Where(node => setup.IsOverloaded[node]);
        string names = Prose.List(overloaded.Select(setup.Network.Topology.Quote));
        return $"It depends on the share that each class gets of {names}, which a run assumes. End the overload first.";
    }

    private bool RestsOnShares(Query query)
    {
        Subject subject = query.Subject;
        if (query.Figure?.Measurement.Kind == MeasurementKind.Count)
        {
            return false;
        }

        if (subject.HasNode)
        {
            return Array.Exists(query.Subjects, each => _classes.IsBehindOverload(each.Node));
        }

        if (!subject.HasClass)
        {
            return query.Figure == NetworkFigures.Throughput;
        }

        if (query.Figure != ClassFigures.Throughput && query.Figure != ClassFigures.MeanJobs)
        {
            return !_classes.MeetsOverload(subject.Class) && VisitsBehindOverload(subject.Class);
        }

        bool isEndless = query.Figure == ClassFigures.MeanJobs && JobsOf(subject.Class) is { IsCertain: true };
        return !isEndless && VisitsBehindOverload(subject.Class);
    }

    private bool VisitsBehindOverload(int jobClass)
    {
        int[] pairs = _topology.PairsOfChain[_topology.ChainOfClass[jobClass]].ToArray();
        return Array.Exists(pairs, pair => _classes.IsBehindOverload(_topology.Pairs[pair].Node));
    }

    private double TimeAlone(int pair) => 1 / setup.Network.Values.Stations[pair].RateWith(1);

    private double Outflow(int pair) =>
        _classes.Flows.Carried.Arrivals[pair] * _classes.Flows.Carried.ServedShare(_topology.Pairs[pair].Node);

    private Bounds? JobsOf(int jobClass)
    {
        int chain = _topology.ChainOfClass[jobClass];
        int[] pairs = _topology.PairsOfClass[jobClass].ToArray();
        if (_topology.Chains[chain].IsClosed && pairs.Length == _topology.PairsOfChain[chain].Length)
        {
            return Bounds.Certain(_classes.Populations[chain]);
        }

        if (_classes.IsStuck(chain))
        {
            return StuckJobs(chain, pairs.Count(_classes.IsEndless));
        }

        int[] busy = Array.FindAll(pairs, pair => setup.Start.Rates[pair] > 0);
        if (busy.Length == 0)
        {
            return Zero;
        }

        return Array.Exists(busy, _classes.IsEndless) ? Endless : null;
    }

    /// <summary>A stuck chain's jobs are at its overloaded pairs, and no run tells how many are at which.</summary>
    private Bounds StuckJobs(int chain, int overloadedPairs)
    {
        int all = _classes.OverloadedPairsOf(chain);
        double jobs = _classes.Populations[chain] * overloadedPairs / all;
        return jobs == 0 || overloadedPairs == all ? Bounds.Certain(jobs) : Bounds.Unknown(jobs);
    }

    private Bounds AtOverloadedNode(int pair, Figure figure)
    {
        if (figure == PairFigures.Utilization)
        {
            return Bounds.Certain(_classes.Flows.LoadOf(pair, Outflow(pair)));
        }

        if (figure != PairFigures.MeanJobs || setup.Start.Rates[pair] > 0)
        {
            return Endless;
        }

        bool holdsStuckJobs = _topology.ChainOf(pair).IsClosed && _classes.IsEndless(pair);
        return holdsStuckJobs ? StuckJobs(_topology.ChainIndexOf(pair), 1) : Zero;
    }

    /// <summary>No run tells what a job would meet, so its times are an empty node's, with no interval.</summary>
    private Bounds WithoutJobs(int pair, Figure figure)
    {
        if (figure == PairFigures.WaitTime)
        {
            return Bounds.Unknown(0);
        }

        double stays = figure == PairFigures.ResidenceTime ? _classes.Flows.Visits[pair] : 1;
        return figure.TimePower == 1 ? Bounds.Unknown(stays * TimeAlone(pair)) : Zero;
    }
}
