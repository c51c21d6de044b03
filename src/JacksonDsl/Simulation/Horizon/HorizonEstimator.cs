using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>Reads figures from the replications of a horizon. It is good until the lanes run again.</summary>
internal sealed class HorizonEstimator(HorizonPlan plan, Lane[] lanes) : IEstimator
{
    public const string NoLongRun = "A run over a finite horizon says nothing of the long run";

    /// <summary>No job is cut by the ends of a replication, so no interval allows for that.</summary>
    public const double Uncut = double.PositiveInfinity;

    public HorizonPlan Plan => plan;

    public SimulationSetup Setup => plan.Setup;

    public long Replications { get; } = lanes.Sum(lane => lane.Replications);

    /// <summary>Whether every job was followed until it left.</summary>
    public bool AreTimesComplete { get; } = Array.TrueForAll(lanes, lane => lane.Unfinished == 0);

    public long Deadlocks { get; } = lanes.Sum(lane => lane.Deadlocks);

    public int[] DeadlockedNodes { get; } = [.. new SortedSet<int>(lanes.SelectMany(lane => lane.DeadlockedNodes))];

    /// <summary>The share of the run that one replication is, which is the least that can hide a rare event.</summary>
    private double Episode => 1.0 / Replications;

    /// <summary>Whether a query is about what jobs go through, and not about the counts and rates over time.</summary>
    public static bool IsOverJobs(Query query) =>
        query.Figure is { } figure ? figure.Measurement.Bottom != Total.Duration : !query.IsOfJobs;

    public Estimate Estimate(Figure figure, int node = Subject.WholeNetwork, int jobClass = Subject.AllClasses) =>
        Answer(Query.For(figure, node, jobClass), [], Statistics.ForIntervals).ToEstimate();

    /// <exception cref="NotSupportedException">A horizon does not give it.</exception>
    public Bounds Answer(Query query, double[] operands, double t)
    {
        if (FindRefusal(query) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }

        if (query.Figure is { } figure)
        {
            return IsSurelyZero(figure, query.Subject) ? Bounds.Certain(0) : Measure(figure, query.Subject, t);
        }

        if (query.Kind == QueryKind.Probability && query.IsOfJobs)
        {
            return ShareOfTime(Estimator.RangesOf(query, operands), t);
        }

        var distribution = new HorizonDistribution(Setup, lanes, query.Subject, Episode);
        return query.Kind == QueryKind.Quantile
            ? distribution.Quantile(operands[0], t)
            : distribution.Probability(operands[0], t);
    }

    /// <summary>Why this run has no answer to a query; null if it has one.</summary>
    public string? FindRefusal(Query query)
    {
        Subject subject = query.Subject;
        if (query.Figure is { Measurement.Kind: MeasurementKind.None or MeasurementKind.Known } figure)
        {
            return $"{NoLongRun}, so it does not give '{figure.Name}'.";
        }

        ClassTopology? classes = Setup.Network.Topology.Classes;
        bool needsStart = subject is { HasClass: true, HasNode: false } && query.Figure != ClassFigures.MeanJobs;
        if (needsStart && !classes!.StartsJobs(subject.Class))
        {
            return ClassMetrics.DescribeNoStart(classes.Names[subject.Class]);
        }

        if (query.Figure is null && IsNeverReached(subject))
        {
            string node = Setup.Network.Topology.Quote(subject.Node);
            return $"No job of {classes!.Quote(subject.Class)} comes to {node}, so it has no time there.";
        }

        if (query.Figure is null && IsOverJobs(query) && !AreTimesComplete)
        {
            return "Some jobs had not finished when the run ended, so it gives no distribution of times.";
        }

        return null;
    }

    /// <summary>Which jobs the times cover.</summary>
    public string DescribeTimes()
    {
        if (AreTimesComplete)
        {
            return "The times cover every job that was there at the start or came within the horizon. Those left at "
                + "the end were followed until they left, with no new arrivals.";
        }

        string unfinished = Numbers.Short((double)lanes.Sum(lane => lane.Unfinished) / Replications, 3);
        string cause =
            $"The jobs that had not finished, {unfinished} in a replication on average, count only with "
            + "their time so far, so the times are lower bounds.";
        bool hasLosses = lanes.Any(lane => lane.Whole.Origins.Any(origin => origin.Losses > 0));
        return hasLosses ? cause + " Where jobs were lost, a time is that of the finished jobs alone." : cause;
    }

    /// <summary>A sentence and a space, or nothing if there was no deadlock.</summary>
    public string DescribeDeadlocks()
    {
        if (Deadlocks == 0)
        {
            return "";
        }

        string names = Prose.List(DeadlockedNodes.Select(Setup.Network.Topology.Quote));
        return $"{names} deadlocked in {Numbers.Count(Deadlocks)} of {Numbers.Count(Replications)} replications, "
            + "each holding jobs that another of them has no room for. Those jobs never leave. ";
    }

    private bool IsNeverReached(Subject subject) =>
        subject is { HasNode: true, HasClass: true }
        && Setup.Network.Topology.Classes!.FindPair(subject.Node, subject.Class) == ClassTopology.NoPair;

    private bool IsSurelyZero(Figure figure, Subject subject)
    {
        if (figure.Basis == FigureBasis.Loss)
        {
            return IsNeverReached(subject) || !CanLose(figure, subject);
        }

        bool isDelay = subject.HasNode && Setup.Stations[subject.Node].Kind == StationKind.Delay;
        return IsNeverReached(subject) || (isDelay && figure.Basis is FigureBasis.Waiting or FigureBasis.Load);
    }

    private bool CanLose(Figure figure, Subject subject)
    {
        Features features = Setup.Network.Features;
        if (!subject.HasNode || Setup.Network.Topology.IsClosed)
        {
            return (features & FeatureSets.Losses) != 0 && !Setup.Network.Topology.IsClosed;
        }

        WaitingRoom room = Setup.Stations[subject.Node].Room;
        bool isSignalled = Setup.Network.Topology.Classes?.Links.SignalledNodes.Contains(subject.Node) == true;
        return room.Patience is not null || (figure != LossFigures.Abandon && (room.Limit is not null || isSignalled));
    }

    private Bounds Measure(Figure figure, Subject subject, double t)
    {
        Measurement measurement = figure.Measurement;
        (double[] tops, double[] bottoms) = new HorizonTotals(plan, subject, measurement).Read(lanes);
        if (measurement.Kind is MeasurementKind.JobShare or MeasurementKind.TimeShare)
        {
            return Statistics.Share(tops, bottoms, Uncut, Episode, t);
        }

        // What few lanes saw, or none, may still add one job or one service to a rare replication.
        double serviceTime = subject.HasNode ? Setup.Stations[subject.Node].Time : plan.TypicalTime;
        double size = figure.TimePower switch
        {
            1 => serviceTime,
            -1 => 1 / plan.Length,
            _ => 1,
        };
        Bounds ratio = Statistics.Ratio(tops, bottoms, Uncut, t);
        return ratio with { High = ratio.High + size * Statistics.Unseen(tops, Episode, t) };
    }

    private Bounds ShareOfTime(JobRange[] ranges, double t)
    {
        int index = Array.FindIndex(Setup.JobConditions, condition => condition.SequenceEqual(ranges));
        double[] times = Array.ConvertAll(lanes, lane => lane.ConditionTimes[index]);
        double[] durations = Array.ConvertAll(lanes, lane => lane.Replications * plan.Length);
        return Statistics.Share(times, durations, Uncut, Episode, t);
    }
}
