using JacksonDsl.Model;

namespace JacksonDsl.Simulation.General;

/// <summary>One class at one node in one replication. What never changes is copied in.</summary>
internal sealed class PairState
{
    public readonly Site Site;
    public readonly double Time;
    public readonly double Scv;
    public readonly int FirstChoice;
    public readonly int ChoiceCount;
    public readonly bool IsClosed;

    /// <summary>Whether its chain's cycles are counted here.</summary>
    public readonly bool IsReference;

    /// <summary>Whether the time here is left out of those cycles.</summary>
    public readonly bool IsThinking;

    public PairTally Tally;
    public PairTrace? Trace;

    public PairState(SimulationSetup setup, int pair, Site site)
    {
        Station own = setup.Network.Values.Stations[pair];

        // Among ever more jobs that share a node, which one ends next and when is pure chance.
        bool isSwamped = site.IsOverloaded && own.IsSharing;
        Site = site;
        Time = isSwamped ? setup.Stations[site.Index].Time : own.Time;
        Scv = isSwamped ? 1 : own.Scv;
        FirstChoice = setup.FirstChoices[pair];
        ChoiceCount = setup.FirstChoices[pair + 1] - FirstChoice;
        IsClosed = setup.Layout.IsClosed(pair);
        IsReference = setup.Layout.ReferenceOf(pair) == site.Index;
        IsThinking = IsReference && own.Kind == StationKind.Delay;
    }
}

/// <summary>A <see cref="Simulation.Tally"/> in the making. A stay and a wait are each added when they end.</summary>
internal struct PairTally
{
    public double JobTime;
    public double WaitingTime;
    public long Arrivals;
    public long Departures;
    public long Started;
    public long Waited;
    public long Losses;
    public long Abandons;

    /// <summary>The time in service in which a job was held, or another had the server.</summary>
    public double IdleTime;

    /// <summary>The stays and the waits of the jobs that were served and have left, where some may not be.</summary>
    public double ServedTime;
    public double ServedWait;
}
