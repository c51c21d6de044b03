using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Simulation.Observed;

/// <summary>What a run has found that leaves the network without a steady state.</summary>
/// <param name="Nodes">The nodes that are deadlocked or overloaded.</param>
/// <param name="DeadlockedAt">The earliest time of a deadlock in any replication; null for an overload.</param>
internal sealed record Breakdown(int[] Nodes, double? DeadlockedAt)
{
    /// <summary>A backlog must grow by this many jobs in a round, and by this many times their spread.</summary>
    private const double LeastGrowth = 1000;
    private const double LeastSpreads = 3;

    /// <summary>A queue that is only on its way to a steady state slows down by more than this.</summary>
    private const double SteadyPace = 0.9;

    public bool IsDeadlock => DeadlockedAt is not null;

    /// <summary>Null if the rounds show neither.</summary>
    public static Breakdown? Find(SimulationSetup setup, IReadOnlyList<Sample[]> rounds)
    {
        Sample[] last = rounds[rounds.Count - 1];
        IEnumerable<Sample> stuck = last.Where(sample => sample.Deadlock.Length > 0);
        if (stuck.OrderBy(sample => sample.Start + sample.Duration).FirstOrDefault() is { } first)
        {
            return new Breakdown(first.Deadlock, first.Start + first.Duration);
        }

        if (rounds.Count < 3)
        {
            return null;
        }

        Sample[][] recent = [.. rounds.Skip(rounds.Count - 3)];
        int[] nodes = [.. Enumerable.Range(0, setup.Stations.Length)];
        int[] overloaded = Array.FindAll(nodes, node => GrowsSteadily(setup, recent, node));

        // Once a node that is still filling is full, it may take or shed the load that now piles up elsewhere.
        bool IsFilling(int node) => !IsBacklog(setup, last, node) && IsSure(Growth(recent, 2, node), leastGrowth: 1);
        return overloaded.Length > 0 && !Array.Exists(nodes, IsFilling) ? new Breakdown(overloaded, null) : null;
    }

    /// <summary>What was found, as a clause.</summary>
    public string Cause(Topology topology)
    {
        string names = Prose.List(Nodes.Select(topology.Quote));
        return IsDeadlock
            ? $"{names} are deadlocked, each holding jobs that another of them has no room for"
            : $"the queue at {names} grows without bound";
    }

    public string Describe(Topology topology, long events)
    {
        if (DeadlockedAt is { } time)
        {
            return $"The run ended in a deadlock after {topology.Unit.FormatTime(time, " ", 3)}: {Cause(topology)}. "
                + "The figures are those up to then, and have no intervals. "
                + "Let one of these nodes drop jobs, or remove its limit.";
        }

        return $"The network is unstable: {Cause(topology)}, so the response time is infinite. "
            + $"The run was stopped after {Numbers.Count(events, "event")}, and the other figures have no intervals.";
    }

    private static bool GrowsSteadily(SimulationSetup setup, Sample[][] rounds, int node)
    {
        double[] earlier = Growth(rounds, 1, node);
        double[] later = Growth(rounds, 2, node);
        if (!IsBacklog(setup, rounds[1], node) || !IsSure(earlier, 1) || !IsSure(later, LeastGrowth))
        {
            return false;
        }

        double earlierPace = earlier.Sum() / rounds[1].Sum(sample => sample.Duration);
        return later.Sum() / rounds[2].Sum(sample => sample.Duration) >= SteadyPace * earlierPace;
    }

    /// <summary>Whether more jobs at a node would bring it no more service.</summary>
    private static bool IsBacklog(SimulationSetup setup, Sample[] round, int node)
    {
        Station station = setup.Stations[node];
        if (!setup.Observed!.CanGrow(node))
        {
            return false;
        }

        double atFullSpeed = Math.Max(station.Places, station.Rates?.Length ?? 0);
        bool IsBeyondService(Crowd crowd) => crowd.Present > atFullSpeed || crowd.Held > crowd.Present / 2;
        return Array.TrueForAll(round, sample => IsBeyondService(sample.Crowds[node]));
    }

    private static double[] Growth(Sample[][] rounds, int round, int node)
    {
        double Jobs(int at, int run) => rounds[at][run].Crowds[node].Present;
        return [.. rounds[round].Select((_, run) => Jobs(round, run) - Jobs(round - 1, run))];
    }

    private static bool IsSure(double[] growth, double leastGrowth)
    {
        double spread = Statistics.StandardError(growth) * Math.Sqrt(growth.Length);
        return growth.Average() > Math.Max(leastGrowth, LeastSpreads * spread);
    }
}
