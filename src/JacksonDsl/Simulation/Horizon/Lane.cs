using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Simulation.General;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>
/// Runs every sixteenth replication of a horizon, one after another, and adds them up. The lanes are independent and
/// alike, so their spread gives the intervals.
/// </summary>
internal sealed class Lane(HorizonPlan plan, Timeline timeline, int index)
{
    private readonly Histogram _discarded = new(1);

    public long Replications { get; private set; }

    public long Events { get; private set; }

    /// <summary>What happened within the horizon.</summary>
    public Totals Within { get; } = new(plan.Layout);

    /// <summary>That, and what then happened to the jobs that were left.</summary>
    public Totals Whole { get; } = new(plan.Layout);

    public LaneRecords Records { get; } = new(plan.Setup, plan.TypicalTime);

    /// <inheritdoc cref="Sample.ConditionTimes"/>
    public double[] ConditionTimes { get; } = new double[plan.Setup.JobConditions.Length];

    /// <summary>The jobs that were not followed until they left.</summary>
    public long Unfinished { get; private set; }

    /// <summary>The replications that had a deadlock.</summary>
    public long Deadlocks { get; private set; }

    public HashSet<int> DeadlockedNodes { get; } = [];

    /// <summary>Runs one more replication. One that is cut short would bias the rest, so that is an error.</summary>
    public void RunOne(long mostEvents, CancellationToken cancellation)
    {
        int stream = (int)(Replications * Simulator.Replications + index);
        var replication = new GeneralReplication(plan.Setup, plan.Seed, stream, cancellation);
        replication.Begin(plan.Start.AtPair, plan.OriginOf, Records);
        timeline.Record(step: 0, replication);
        for (int step = 1; step <= Timeline.Steps; step++)
        {
            if (!replication.RunUntil(timeline.TimeOf(step), mostEvents, cancellation))
            {
                throw replication.EventsRun >= mostEvents ? plan.TooLong() : Overflow(replication, step);
            }

            timeline.Record(step, replication);
            DeadlockedNodes.UnionWith(replication.Deadlock);
        }

        AddHorizon(replication.EndHorizon(plan.Length, _discarded));
        if (plan.FollowsJobs)
        {
            FollowJobs(replication, mostEvents, cancellation);
        }

        DeadlockedNodes.UnionWith(replication.Deadlock);
        Deadlocks += replication.Deadlock.Length > 0 ? 1 : 0;
        Unfinished += replication.JobCount;
        Events += replication.EventsRun;
        Replications++;
    }

    private void AddHorizon(Sample sample)
    {
        Within.Add(sample);
        Whole.Add(sample);
        for (int condition = 0; condition < ConditionTimes.Length; condition++)
        {
            ConditionTimes[condition] += sample.ConditionTimes[condition];
        }
    }

    private void FollowJobs(GeneralReplication replication, long mostEvents, CancellationToken cancellation)
    {
        if (!replication.RunUntil(double.MaxValue, mostEvents, cancellation))
        {
            throw plan.TooLongToEmpty();
        }

        if (replication.JobCount > 0 && replication.Deadlock.Length == 0)
        {
            throw Replication.TimeOutOfRange();
        }

        Whole.Add(replication.TakeAftermath());
    }

    private SolverLimitException Overflow(GeneralReplication replication, int step)
    {
        Topology topology = plan.Setup.Network.Topology;
        int fullest = Enumerable.Range(0, topology.NodeCount).OrderByDescending(replication.JobsAt).First();
        return new SolverLimitException(
            $"Within {topology.Unit.FormatTime(timeline.TimeOf(step), " ")} the network holds "
                + $"{Numbers.Count(Replication.MostJobs)} jobs, most of all at {topology.Quote(fullest)}, which is "
                + "the limit. Shorten the horizon, or lower the load."
        );
    }
}
