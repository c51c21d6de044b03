using JacksonDsl.Methods;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>
/// Reads probabilities and quantiles from a finished run. A quantile's bounds are where the bounds of the probability
/// cross its level, so one that lies beyond what the run saw has no upper bound.
/// </summary>
internal sealed class Distributions(SimulationSetup setup, Settling settling)
{
    private readonly Window _window = settling.Window;

    public Recordings Recordings { get; } = new(setup, settling);

    public Bounds Quantile(Subject subject, double level, double t)
    {
        if (IsNeverReached(subject))
        {
            return Bounds.Certain(0);
        }

        if (IsEndless(subject))
        {
            return Bounds.Certain(double.PositiveInfinity);
        }

        Recording recording = Recordings.Find(subject);
        if (IsZero(subject))
        {
            return Bounds.Certain(0);
        }

        double value = recording.Pooled.Quantile(level, isWhole: subject.Name == Subject.Jobs);
        if (!recording.IsTrusted || recording.Pooled.Total == 0)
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
        Bounds share = Statistics.Share(times, _window.Durations, visits, nodes.Max(Recordings.EpisodeAt), t);
        bool isTrusted = nodes.All(Recordings.TrustsNode);
        return isTrusted ? AllowForStart(share, nodes.Max(settling.StartLeft), 0) : Bounds.Unknown(share.Value);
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

        if (IsZero(subject) || IsNeverReached(subject))
        {
            return Bounds.Certain(1);
        }

        Recording recording = Recordings.Find(subject);
        Bounds share = AtMost(recording, bound, t);
        return recording.IsTrusted ? share : Bounds.Unknown(share.Value);
    }

    private static Bounds AtMost(Recording recording, double bound, double t)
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
    private static double HiddenJourneys(Recording recording, double bound, double t)
    {
        double all = 0;
        double variance = 0;
        foreach (Suspect suspect in recording.Suspects)
        {
            double share = suspect.Visitors * Math.Min(1, Math.Exp(1 - bound / suspect.LongStay));
            all += share;
            variance += share * share / Math.Max(1e-100, suspect.Observations);
        }

        return Math.Min(all, t * Math.Sqrt(variance));
    }

    private bool IsEndless(Subject subject)
    {
        if (subject.HasNode)
        {
            return settling.IsOverloaded(subject.Node) && !IsZero(subject);
        }

        bool hasOverload = !setup.IsStable || settling.Breakdown is { IsDeadlock: false };
        return subject.HasClass ? settling.MeetsOverload(subject.Class) : hasOverload;
    }

    private bool IsNeverReached(Subject subject) =>
        subject is { HasNode: true, HasClass: true }
        && setup.Network.Topology.Classes!.FindPair(subject.Node, subject.Class) == ClassTopology.NoPair;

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

    private double FewestJobs(int node) => settling.IsOverloaded(node) ? double.PositiveInfinity : 0;

    private double MostJobs(int node) => setup.Visits[node] == 0 ? 0 : setup.MostJobs(node);
}
