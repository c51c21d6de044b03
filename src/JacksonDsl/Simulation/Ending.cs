using JacksonDsl.Formatting;
using JacksonDsl.Simulation.Classes;

namespace JacksonDsl.Simulation;

/// <summary>Says how a run ended, and what it has not seen enough of.</summary>
internal sealed class Ending(SimulationSetup setup, Settling settling)
{
    /// <summary>From this variability on, the long phase is what a run is short of.</summary>
    private const double HighVariability = 10;

    private const string ClassShares =
        " Each class was taken to keep its share of the arrivals there, so the figures further on are approximate.";

    private const string HiddenInstability =
        "First-come nodes in a loop, with times that differ by class, can be unstable although every load is below 1.";

    public string Describe(long events, double precision, bool reachedPrecision)
    {
        string run = Numbers.Count(events, "event");
        string unsettled = DescribeUnsettled(run);
        if (!setup.IsStable)
        {
            string names = Names(Enumerable.Range(0, setup.Visits.Length).Where(node => setup.IsOverloaded[node]));
            return $"The network is unstable: the queue at {names} grows without bound, so the response time is "
                + $"infinite. The other nodes were simulated beside that, for {run}."
                + (setup.Classes?.Flows.Carried.IsBehindOverload is null ? "" : ClassShares)
                + (settling.IsSettled ? Omissions() : " " + unsettled);
        }

        if (!settling.IsSettled)
        {
            return unsettled;
        }

        string known = $"the response time is known to {Numbers.Short(100 * precision, 2)}%";
        string summary = reachedPrecision ? $"After {run}, {known}." : $"The budget of {run} ran out, and {known}.";
        return summary + Omissions();
    }

    /// <summary>Why the whole network has not settled, as a clause.</summary>
    public string Cause()
    {
        if (!settling.IsGrowing)
        {
            return Cause(settling.Culprit);
        }

        int longest = Enumerable.Range(0, setup.Visits.Length).OrderByDescending(settling.MeanWaiting).First();
        return $"the number of jobs keeps growing, most of all at {setup.Network.Topology.Quote(longest)}";
    }

    /// <summary>Why a node's figures are not trusted, as a clause.</summary>
    public string Cause(int node)
    {
        if (FindPairAtFault(node) is { } pair)
        {
            return new ClassEnding(setup, settling).OwnCause(pair);
        }

        string name = setup.Network.Topology.Quote(node);
        NodeOutlook outlook = settling.Outlooks[node];
        string visits = Numbers.Count(settling.Arrivals(node), "visit");
        switch (settling.DoubtAt(node))
        {
            case Doubt.CoarseClock:
                return $"the service at {name} is too short for the clock, beside the time between jobs";
            case Doubt.Drifting:
                return $"the number of jobs at {name} is still drifting";
            case Doubt.WrongVisits:
                return $"{name} had {visits} where {Numbers.Count(settling.ExpectedArrivals(node))} were due";
        }

        bool hasFewJobs = settling.Window.Entries < Settling.EnoughJobs;
        if (
            setup.Observed is not null
            && !hasFewJobs
            && settling.Window.Total(sample => sample.Exits) < Settling.EnoughJobs
        )
        {
            return "hardly any job gets through";
        }

        if (hasFewJobs || settling.ExpectedArrivals(node) < 4 * Settling.EnoughObservations * outlook.Returns)
        {
            return Rarity(node);
        }

        if (outlook.Variability >= HighVariability)
        {
            return $"the rare long times of a high scv at or before {name} were seen too seldom";
        }

        string memory = Time(Math.Max(outlook.Memory, outlook.WarmUp));
        string covered = Time(settling.Window.Length);
        return $"{name} takes about {memory} to forget its state, and a replication covered {covered}";
    }

    private string DescribeUnsettled(string run)
    {
        string warning = setup.Classes?.MayBeUnstable == true ? " " + HiddenInstability : "";
        if (settling.HasRunAway)
        {
            return $"The run was stopped after {run}, and has not settled: {Cause()}.{warning}";
        }

        Doubt doubt = settling.DoubtAt(settling.Culprit);
        if (FindPairAtFault(settling.Culprit) is { } pair)
        {
            doubt = settling.Pairs!.DoubtAt(pair);
        }

        string advice = doubt == Doubt.CoarseClock ? "" : " Raise the budget.";
        return $"The budget of {run} ran out before the network had settled: {Cause()}.{warning}{advice}";
    }

    /// <summary>The pair to name if the classes at a node may hide more than the node itself.</summary>
    private int? FindPairAtFault(int node)
    {
        const double T = Statistics.ForIntervals;
        if (settling.Pairs is not { } pairs || pairs.HiddenJobs(node, T) <= settling.OwnError(node, T))
        {
            return null;
        }

        int pair = pairs.WorstAt(node);
        return pairs.DoubtAt(pair) == Doubt.None ? null : pair;
    }

    private string Rarity(int node)
    {
        string name = setup.Network.Topology.Quote(node);
        NodeOutlook outlook = settling.Outlooks[node];
        if (outlook.Returns > 2)
        {
            return $"few jobs reached {name}, and each visits it about {Numbers.Short(outlook.Returns, 2)} times";
        }

        double arrivals = settling.Arrivals(node);
        string visits = arrivals == 0 ? "no visits" : $"only {Numbers.Count(arrivals, "visit")}";
        string stay = outlook.Rate > 0 ? $", and a visit takes about {Time(outlook.Jobs / outlook.Rate)}" : "";
        return $"{name} had {visits}{stay}";
    }

    private string Omissions() =>
        OmittedNodes() + (setup.Classes is null ? "" : new ClassEnding(setup, settling).Omissions());

    private string OmittedNodes()
    {
        int[] nodes = [.. settling.DoubtfulNodes];
        if (nodes.Length == 0)
        {
            return "";
        }

        string pronoun = nodes.Length == 1 ? "it" : "them";
        return $" The run saw too little of {Names(nodes)} to give {pronoun} intervals.";
    }

    private string Names(IEnumerable<int> nodes) => Prose.List(nodes.Select(setup.Network.Topology.Quote));

    private string Time(double time) => setup.Network.Topology.Unit.FormatTime(time, " ", 2);
}
