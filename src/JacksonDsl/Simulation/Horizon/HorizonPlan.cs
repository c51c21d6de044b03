using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Simulation.General;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>What every replication of a horizon is to do.</summary>
internal sealed class HorizonPlan
{
    /// <summary>The fewest ticks of the clock that a mean service may take at the end of the horizon.</summary>
    private const double LeastTicks = 1000;

    public HorizonPlan(Network network, SimulationOptions options, StartingJobs start, CancellationToken cancellation)
    {
        Length = options.Horizon!.Value;
        Start = start;
        Seed = options.Seed;
        Budget = options.MaxEvents;
        TypicalTime = network.Values.Stations.Max(station => station.Time);

        // An observed run takes nothing from a steady state, and keeps every queue whatever its load.
        Setup = new SimulationSetup(network, options, isObserved: true, cancellation)
        {
            Start = new NoJobs(start.AtPair.Length),
        };
        FollowsJobs = !Enumerable.Range(0, Layout.NodeOf.Length).Any(Layout.IsClosed);
    }

    public double Length { get; }

    public StartingJobs Start { get; }

    public long Seed { get; }

    public long Budget { get; }

    /// <summary>The longest mean service. The flows would miss the nodes that only starting jobs come to.</summary>
    public double TypicalTime { get; }

    public SimulationSetup Setup { get; }

    public PairLayout Layout => Setup.Layout;

    /// <summary>Whether the jobs at the end are followed until they leave, which closed ones never do.</summary>
    public bool FollowsJobs { get; }

    public string LengthInWords => Setup.Network.Topology.Unit.FormatTime(Length, " ");

    /// <summary>A starting job counts as having entered in its class, if jobs can.</summary>
    public int OriginOf(int pair)
    {
        bool entersSo = Setup.Network.Topology.Classes?.StartsJobs(Layout.ClassOf(pair)) == true;
        return entersSo ? Layout.ClassOf(pair) : Layout.OriginAtStart(pair);
    }

    /// <summary>Whether the time at a pair is left out of its chain's cycles.</summary>
    public bool IsThinking(int pair) =>
        Layout.ReferenceOf(pair) == Layout.NodeOf[pair]
        && Setup.Network.Values.Stations[pair].Kind == StationKind.Delay;

    /// <summary>Refuses at once what could only end in an error, or in wrong figures.</summary>
    public void RequireFeasible()
    {
        if (Setup.Network.ArrivalRate * Length * Simulator.Replications > Budget)
        {
            throw TooLong();
        }

        if (Setup.Network.Values.Stations.Min(station => station.Time) < LeastTicks * Replication.ClockStep * Length)
        {
            throw new SolverLimitException(
                $"The shortest service is too short for the clock over a horizon of {LengthInWords}. "
                    + "Shorten the horizon."
            );
        }
    }

    public SolverLimitException TooLong() =>
        new(
            $"A horizon of {LengthInWords} is too long for the budget of {Numbers.Count(Budget, "event")}, which must "
                + $"cover at least {Simulator.Replications} replications. Shorten the horizon, or raise the budget."
        );

    public SolverLimitException TooLongToEmpty() =>
        new(
            $"The budget of {Numbers.Count(Budget, "event")} is too small to follow the jobs that are left at the end "
                + $"until they leave, in at least {Simulator.Replications} replications. Raise the budget."
        );

    /// <summary>A replication is made empty, and is then given its jobs.</summary>
    private sealed class NoJobs(int pairCount) : ProductForm
    {
        public override double[] Rates { get; } = new double[pairCount];

        public override JobLaw LawOf(int node) => throw new InvalidOperationException("A horizon has no steady state.");

        public override bool IsExactAt(int node) => false;

        public override int[] Draw(ref Randomness random, CancellationToken cancellation) => new int[pairCount];
    }
}
