using System.Collections.Concurrent;
using JacksonDsl.Methods;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>
/// Reads probabilities and quantiles from a finished run. A quantile's bounds are where the bounds of the probability
/// cross its level, so one that lies beyond what the run saw has no upper bound.
/// </summary>
internal sealed class Distributions(SimulationSetup setup, Settling settling)
{
    /// <summary>Times with a lower scv can bunch within a histogram's bin.</summary>
    private const double NarrowScv = 0.01;

    private readonly Window _window = settling.Window;
    private readonly ConcurrentDictionary<(int Node, string Name), Recording> _recordings = new();

    /// <summary>The share of the run that one episode at a node takes, such as a spell with a long queue.</summary>
    public double EpisodeAt(int node)
    {
        double byTime = 2 * setup.Outlooks[node].Memory / _window.Duration;
        return Math.Min(1.0 / Simulator.Replications, Math.Max(byTime, 1 / settling.Arrivals(node)));
    }

    public Bounds Quantile(Subject subject, double level, double t)
    {
        if (IsEndless(subject))
        {
            return Bounds.Certain(double.PositiveInfinity);
        }

        Recording recording = Find(subject);
        if (IsZero(subject))
        {
            return Bounds.Certain(0);
        }

        double value = recording.Pooled.Quantile(level, isWhole: subject.Name == Subject.Jobs);
        if (!Trusts(subject.Node) || recording.Pooled.Total == 0)
        {
            return Bounds.Unknown(value);
        }

        bool IsSurelyBelow(double bound) => AtMost(recording, bound, t).High < level;
        bool IsSurelyReached(double bound) => AtMost(recording, bound, t).Low >= Math.Max(level, double.Epsilon);
        Histogram pooled = recording.Pooled;
        double start = Math.Max(value, pooled.Floor);
        double low = Nearest(IsSurelyBelow, start, pooled.Floor) ?? 0;
        double high = value;
        if (!IsSurelyReached(value))
        {
            high = Nearest(IsSurelyReached, start, pooled.Ceiling) ?? double.PositiveInfinity;
        }

        if (subject.Name == Subject.Jobs)
        {
            low = Math.Ceiling(low);
            high = Math.Floor(high);
        }

        return new(value, Math.Min(low, value), high);
    }

    /// <summary>The chance that a time compares so with a bound.</summary>
    public Bounds Probability(Subject subject, double bound, double t)
    {
        Bounds atMost = TimeAtMost(subject, subject.LastIncluded(bound), t);
        return subject.IsLowerTail ? atMost : atMost.Complement();
    }

    /// <summary>The share of the time in which all the counts of jobs are within their ranges.</summary>
    public Bounds Probability(JobRange[] ranges, double t)
    {
        if (Array.Exists(ranges, range => !CanHold(range)))
        {
            return Bounds.Certain(0);
        }

        int[] nodes = [.. ranges.Where(range => !AlwaysHolds(range)).Select(range => range.Node)];
        if (nodes.Length == 0)
        {
            return Bounds.Certain(1);
        }

        int index = Array.FindIndex(setup.JobConditions, condition => condition.SequenceEqual(ranges));
        if (index < 0)
        {
            throw new InvalidOperationException("This condition on jobs was not recorded.");
        }

        double[] times = _window.Each(sample => sample.ConditionTimes[index]);
        double visits = nodes.Min(settling.Arrivals);
        Bounds share = Statistics.Share(times, _window.Durations, visits, nodes.Max(EpisodeAt), t);
        return nodes.All(Trusts) ? AllowForStart(share, nodes.Max(settling.StartLeft), 0) : Bounds.Unknown(share.Value);
    }

    /// <summary>
    /// The first value on the way to an end that passes a test. It goes in short steps before it bisects, because far
    /// out the test fails again, where the run saw nothing.
    /// </summary>
    private static double? Nearest(Func<double, bool> passes, double from, double end)
    {
        // Positive numbers order as their bits do, and this many of those are an eighth of a doubling.
        const long LongestStep = 1L << 49;
        long last = BitConverter.DoubleToInt64Bits(end);
        long failing = BitConverter.DoubleToInt64Bits(from);
        long passing = failing;
        for (long step = LongestStep >> 8; !passes(BitConverter.Int64BitsToDouble(passing)); step *= 2)
        {
            if (passing == last)
            {
                return null;
            }

            step = Math.Min(step, LongestStep);
            failing = passing;
            passing += Math.Max(-step, Math.Min(step, last - passing));
        }

        while (Math.Abs(passing - failing) > 1)
        {
            long middle = failing + (passing - failing) / 2;
            if (passes(BitConverter.Int64BitsToDouble(middle)))
            {
                passing = middle;
            }
            else
            {
                failing = middle;
            }
        }

        return BitConverter.Int64BitsToDouble(passing);
    }

    private static Bounds AllowForStart(Bounds share, double startLeft, double hidden)
    {
        Bounds wider = share.Widen(hidden + startLeft * Math.Min(share.Value, 1 - share.Value));
        return wider with { High = Math.Min(1, wider.High) };
    }

    private Bounds TimeAtMost(Subject subject, double bound, double t)
    {
        if (bound < 0 || IsEndless(subject))
        {
            return Bounds.Certain(0);
        }

        if (IsZero(subject))
        {
            return Bounds.Certain(1);
        }

        Bounds share = AtMost(Find(subject), bound, t);
        return Trusts(subject.Node) ? share : Bounds.Unknown(share.Value);
    }

    private Bounds AtMost(Recording recording, double bound, double t)
    {
        Bounds Share(Func<Histogram, double> weight)
        {
            double[] hits = [.. recording.Runs.Select(weight)];
            return Statistics.Share(hits, recording.Totals, recording.Count, recording.Episode, t);
        }

        // A stay that began before the run could be on either side of the bound.
        double value = recording.Pooled.Total > 0 ? recording.Pooled.AtMost(bound) / recording.Pooled.Total : 0;
        double low;
        double high;
        if (recording.Subject.Name == Subject.Jobs && bound < Histogram.ExactCounts)
        {
            Bounds exact = Share(run => run.PossiblyAtMost(Math.Floor(bound)));
            low = exact.Low;
            high = exact.High;
        }
        else if (recording.IsLumpy && bound > 0)
        {
            low = Share(run => Math.Max(run.AtMost(0), run.SurelyBelow(bound))).Low;
            high = Share(run => run.PossiblyAtMost(bound) + run.Untimed).High;
        }
        else
        {
            low = Share(run => run.AtMost(bound)).Low;
            high = Share(run => run.AtMost(bound) + run.Untimed).High;
        }

        var share = new Bounds(value, Math.Min(low, value), Math.Max(high, value));
        return AllowForStart(share, recording.StartLeft, HiddenJourneys(recording, bound, t));
    }

    /// <summary>The share of journeys past a bound that the nodes in doubt may have too few or too many of.</summary>
    private double HiddenJourneys(Recording recording, double bound, double t)
    {
        double all = 0;
        double variance = 0;
        foreach (int node in recording.DoubtfulNodes)
        {
            NodeOutlook outlook = setup.Outlooks[node];
            double visitors = Math.Min(1, setup.Visits[node] / outlook.Returns);
            double longStay = outlook.Jobs / outlook.Rate * outlook.Returns * outlook.Variability;
            double share = visitors * Math.Min(1, Math.Exp(1 - bound / longStay));
            bool isSampling = settling.DoubtAt(node) == Doubt.FewObservations;
            all += share;
            variance += share * share / (isSampling ? Math.Max(1e-100, outlook.Observations(_window.Duration)) : 1);
        }

        return Math.Min(all, t * Math.Sqrt(variance));
    }

    private bool Trusts(int node)
    {
        if (node == Subject.WholeNetwork)
        {
            return settling.IsSettled;
        }

        // The start can have the right mean and the wrong shape.
        bool isWarm = settling.StartLeft(node) <= Settling.MostStartLeft;
        return settling.Trusts(node) && isWarm && settling.Arrivals(node) >= Settling.EnoughJobs;
    }

    private bool IsEndless(Subject subject) =>
        subject.Node == Subject.WholeNetwork ? !setup.IsStable : setup.IsOverloaded[subject.Node];

    private bool IsZero(Subject subject) =>
        subject.Name switch
        {
            Subject.WaitTime => setup.NeverWaits(subject.Node) || setup.Visits[subject.Node] == 0,
            Subject.Jobs => setup.Visits[subject.Node] == 0,
            _ => false,
        };

    private bool CanHold(JobRange range) =>
        Math.Max(range.Low, FewestJobs(range.Node)) <= Math.Min(range.High, MostJobs(range.Node));

    private bool AlwaysHolds(JobRange range) =>
        range.Low <= FewestJobs(range.Node) && range.High >= MostJobs(range.Node);

    private double FewestJobs(int node) => setup.IsOverloaded[node] ? double.PositiveInfinity : 0;

    private double MostJobs(int node)
    {
        if (setup.Visits[node] == 0)
        {
            return 0;
        }

        return setup.Flows is null ? setup.Network.Values.Population : double.PositiveInfinity;
    }

    private Recording Find(Subject subject) =>
        _recordings.GetOrAdd((subject.Node, subject.Name), _ =>
            subject.Node == Subject.WholeNetwork ? RecordJourneys(subject) : RecordNode(subject)
        );

    private Recording RecordJourneys(Subject subject)
    {
        // An episode at a queue takes in all the jobs that come to it meanwhile.
        double jobsInEpisode = 1;
        for (int node = 0; node < setup.Outlooks.Length; node++)
        {
            NodeOutlook outlook = setup.Outlooks[node];
            if (settling.DoubtAt(node) == Doubt.None && !setup.NeverWaits(node))
            {
                jobsInEpisode = Math.Max(jobsInEpisode, 2 * outlook.Memory * outlook.Rate / outlook.Returns);
            }
        }

        return new Recording(subject, _window.Merge(sample => sample.Journeys))
        {
            Count = _window.Entries,
            Episode = Math.Min(1.0 / Simulator.Replications, jobsInEpisode / _window.Entries),
            IsLumpy = HasNarrowTimes(),
            DoubtfulNodes = [.. settling.DoubtfulNodes.Where(TakesTime)],
        };
    }

    private Recording RecordNode(Subject subject)
    {
        int node = subject.Node;
        if (Array.IndexOf(setup.TracedNodes, node) < 0)
        {
            throw new InvalidOperationException(
                $"The distributions at {setup.Network.Topology.Quote(node)} were not "
                    + "recorded. Add it to SimulationOptions.TracedNodes."
            );
        }

        Histogram Pick(Sample sample) =>
            subject.Name switch
            {
                Subject.Jobs => sample.Traces[node].Jobs,
                Subject.WaitTime => sample.Traces[node].Waits,
                _ => sample.Traces[node].Responses,
            };

        return new Recording(subject, _window.Merge(Pick))
        {
            Count = settling.Arrivals(node),
            Episode = EpisodeAt(node),
            IsLumpy = subject.Name == Subject.Jobs || setup.Network.Stations[node].Scv < NarrowScv,
            StartLeft = settling.StartLeft(node),
        };
    }

    private bool TakesTime(int node) => node != setup.Network.ThinkNode && setup.Outlooks[node].Jobs > 0;

    private bool HasNarrowTimes() => Array.Exists(setup.Network.Stations, station => station.Scv < NarrowScv);

    /// <summary>One quantity's histograms, with what it takes to judge them.</summary>
    private sealed record Recording(Subject Subject, Histogram[] Runs)
    {
        public Histogram Pooled { get; } = Histogram.Merge(Runs);

        public double[] Totals { get; } = Array.ConvertAll(Runs, run => run.Total + run.Untimed);

        public double Count { get; init; }

        public double Episode { get; init; }

        /// <summary>Whether a bin's weight may sit on one value.</summary>
        public bool IsLumpy { get; init; }

        public double StartLeft { get; init; }

        public int[] DoubtfulNodes { get; init; } = [];
    }
}
