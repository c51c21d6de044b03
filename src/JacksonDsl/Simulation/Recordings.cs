using System.Collections.Concurrent;
using JacksonDsl.Queries;
using JacksonDsl.Simulation.Classes;

namespace JacksonDsl.Simulation;

/// <summary>A place in doubt, which some journeys pass through.</summary>
/// <param name="Visitors">The share of the journeys that do.</param>
/// <param name="LongStay">The time that a long stay there takes.</param>
/// <param name="Observations">How often it was observed; 1 if the doubt is of another kind.</param>
internal readonly record struct Suspect(double Visitors, double LongStay, double Observations);

/// <summary>One quantity's histograms, with what it takes to judge them.</summary>
internal sealed record Recording(Subject Subject, Histogram[] Runs)
{
    public Histogram Pooled { get; } = Histogram.Merge(Runs);

    public double[] Totals { get; } = Array.ConvertAll(Runs, run => run.Total + run.Untimed);

    public bool IsTrusted { get; init; }

    public double Count { get; init; }

    public double Episode { get; init; }

    /// <summary>Whether a bin's weight may sit on one value.</summary>
    public bool IsLumpy { get; init; }

    public double StartLeft { get; init; }

    public Suspect[] Suspects { get; init; } = [];
}

/// <summary>Gathers what a finished run has recorded of each random quantity.</summary>
internal sealed class Recordings(SimulationSetup setup, Settling settling)
{
    /// <summary>Times with a lower scv can bunch within a histogram's bin.</summary>
    private const double NarrowScv = 0.01;

    private const double LongestEpisode = 1.0 / Simulator.Replications;

    private readonly Window _window = settling.Window;
    private readonly ConcurrentDictionary<Subject, Recording> _found = new();

    /// <summary>The share of the run that one episode at a node takes, such as a spell with a long queue.</summary>
    public double EpisodeAt(int node)
    {
        double byTime = 2 * settling.Outlooks[node].Memory / _window.Duration;
        return Math.Min(LongestEpisode, Math.Max(byTime, 1 / settling.Arrivals(node)));
    }

    public double EpisodeAtPair(int pair) =>
        Math.Min(LongestEpisode, Math.Max(EpisodeAt(setup.Layout.NodeOf[pair]), 1 / ArrivalsAt(pair)));

    public bool TrustsNode(int node)
    {
        // The start can have the right mean and the wrong shape.
        bool isWarm = settling.StartLeft(node) <= Settling.MostStartLeft;
        return settling.Trusts(node) && isWarm && settling.Arrivals(node) >= Settling.EnoughJobs;
    }

    public Recording Find(Subject subject) => _found.GetOrAdd(subject with { Comparison = default }, Record);

    private Recording Record(Subject subject)
    {
        if (!subject.HasNode)
        {
            Func<Subject, Recording> ofClass = setup.Observed is null ? RecordClass : RecordObservedClass;
            return subject.HasClass ? ofClass(subject) : RecordJourneys(subject);
        }

        if (Array.IndexOf(setup.TracedNodes, subject.Node) < 0)
        {
            throw new InvalidOperationException(
                $"The distributions at {setup.Network.Topology.Quote(subject.Node)} were not "
                    + "recorded. Add it to SimulationOptions.TracedNodes."
            );
        }

        return subject.HasClass ? RecordPair(subject) : RecordNode(subject);
    }

    private Recording RecordJourneys(Subject subject)
    {
        // An episode at a queue takes in all the jobs that come to it meanwhile.
        double jobsInEpisode = 1;
        for (int node = 0; node < settling.Outlooks.Length; node++)
        {
            NodeOutlook outlook = settling.Outlooks[node];
            if (settling.DoubtAt(node) == Doubt.None && !setup.NeverWaits(node))
            {
                jobsInEpisode = Math.Max(jobsInEpisode, 2 * outlook.Memory * outlook.Rate / outlook.Returns);
            }
        }

        double count = setup.Observed is null ? _window.Entries : _window.Total(sample => sample.Exits);
        return new Recording(subject, _window.Merge(sample => sample.Journeys))
        {
            IsTrusted = settling.IsSettled,
            Count = count,
            Episode = Math.Min(LongestEpisode, jobsInEpisode / count),
            IsLumpy = HasNarrowTimes(),
            Suspects = setup.Classes is null ? [.. SuspectNodes()] : [.. SuspectPairs()],
        };
    }

    private Recording RecordObservedClass(Subject subject)
    {
        Recording all = Find(new Subject(Subject.WholeNetwork, Subject.ResponseTime));
        double exits = _window.Total(sample => sample.Classes!.Origins[subject.Class].Exits);
        return new Recording(subject, _window.Merge(sample => sample.Classes!.Journeys[subject.Class].Unfold()))
        {
            IsTrusted = settling.IsSettled && exits >= Settling.EnoughJobs,
            Count = exits,
            Episode = Math.Min(LongestEpisode, Math.Max(all.Episode, 1 / exits)),
            IsLumpy = all.IsLumpy,
            Suspects = all.Suspects,
        };
    }

    private double ArrivalsAt(int pair) => _window.Total(sample => sample.Classes!.Pairs[pair].Arrivals);

    private Recording RecordClass(Subject subject)
    {
        int jobClass = subject.Class;
        ClassSettling classes = settling.Classes!;
        double entries = settling.Pairs!.Entries(jobClass);
        double episode = 1 / entries;
        List<Suspect> suspects = [];
        foreach (Visited visited in classes.TimedVisits(jobClass))
        {
            int node = setup.Layout.NodeOf[visited.Pair];
            if (FindSuspect(visited, classes.Observations(jobClass, visited)) is { } suspect)
            {
                suspects.Add(suspect);
            }
            else if (!setup.NeverWaits(node))
            {
                episode = Math.Max(episode, EpisodeAt(node) * Math.Min(1, visited.Visits));
            }
        }

        return new Recording(subject, _window.Merge(sample => sample.Classes!.Journeys[jobClass].Unfold()))
        {
            IsTrusted = classes.IsSettled(jobClass),
            Count = entries,
            Episode = Math.Min(LongestEpisode, episode),
            IsLumpy = HasNarrowTimes(),
            Suspects = [.. suspects],
        };
    }

    private Recording RecordNode(Subject subject)
    {
        int node = subject.Node;
        Histogram Pick(Sample sample) =>
            subject.Name switch
            {
                Subject.Jobs => sample.Traces[node].Jobs,
                Subject.WaitTime => sample.Traces[node].Waits,
                _ => sample.Traces[node].Responses,
            };

        return new Recording(subject, _window.Merge(Pick))
        {
            IsTrusted = TrustsNode(node),
            Count = settling.Arrivals(node),
            Episode = EpisodeAt(node),
            IsLumpy = subject.Name == Subject.Jobs || setup.LeastScv(node) < NarrowScv,
            StartLeft = settling.StartLeft(node),
        };
    }

    private Recording RecordPair(Subject subject)
    {
        int pair = setup.Network.Topology.Classes!.FindPair(subject.Node, subject.Class);
        Histogram Pick(Sample sample)
        {
            PairTrace trace = sample.Classes!.Traces[pair];
            return (subject.Name == Subject.WaitTime ? trace.Waits : trace.Responses).Unfold();
        }

        return new Recording(subject, _window.Merge(Pick))
        {
            IsTrusted =
                TrustsNode(subject.Node) && (settling.Classes?.Trusts(pair) ?? ArrivalsAt(pair) >= Settling.EnoughJobs),
            Count = ArrivalsAt(pair),
            Episode = EpisodeAtPair(pair),
            IsLumpy = setup.LeastScv(subject.Node) < NarrowScv,
            StartLeft = Math.Max(settling.StartLeft(subject.Node), settling.Pairs?.StartLeft(pair) ?? 0),
        };
    }

    private IEnumerable<Suspect> SuspectNodes()
    {
        foreach (int node in settling.DoubtfulNodes.Where(TakesTime))
        {
            NodeOutlook outlook = settling.Outlooks[node];
            bool isSampling = settling.DoubtAt(node) == Doubt.FewObservations;
            yield return new Suspect(
                Math.Min(1, setup.Visits[node] / outlook.Returns),
                outlook.Jobs / outlook.Rate * outlook.Returns * outlook.Variability,
                isSampling ? outlook.Observations(_window.Duration) : 1
            );
        }
    }

    private IEnumerable<Suspect> SuspectPairs()
    {
        PairSettling pairs = settling.Pairs!;
        foreach (int pair in Enumerable.Range(0, setup.PairOutlooks.Length).Where(pairs.IsMeasured))
        {
            var visited = new Visited(pair, setup.PairOutlooks[pair].Rate * _window.Duration / _window.Entries);
            if (!setup.Classes!.IsThinking(pair) && FindSuspect(visited, pairs.Observations(pair)) is { } suspect)
            {
                yield return suspect;
            }
        }
    }

    /// <summary>Null if neither the pair nor the waits at its node are in doubt.</summary>
    private Suspect? FindSuspect(Visited visited, double observations)
    {
        PairSettling pairs = settling.Pairs!;
        int node = setup.Layout.NodeOf[visited.Pair];
        Doubt doubt = observations < Settling.EnoughObservations ? Doubt.FewObservations : pairs.DoubtAt(visited.Pair);
        if (doubt == Doubt.None && !setup.NeverWaits(node))
        {
            doubt = settling.DoubtAt(node);
            observations = settling.Outlooks[node].Observations(_window.Duration);
        }

        if (doubt == Doubt.None)
        {
            return null;
        }

        double longStay = pairs.Stay(visited.Pair) * setup.PairOutlooks[visited.Pair].Clumping;
        return new Suspect(Math.Min(1, visited.Visits), longStay, doubt == Doubt.FewObservations ? observations : 1);
    }

    private bool TakesTime(int node) => node != setup.Network.ThinkNode && settling.Outlooks[node].Jobs > 0;

    private bool HasNarrowTimes() => Array.Exists(setup.Network.Values.Stations, station => station.Scv < NarrowScv);
}
