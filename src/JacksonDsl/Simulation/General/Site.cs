namespace JacksonDsl.Simulation.General;

/// <summary>One node in one replication of the general loop.</summary>
internal sealed class Site
{
    public readonly int Index;
    public readonly int Servers;
    public readonly double TieShare;

    /// <summary>Its queue never empties, so it is run as always busy and its queue is not kept.</summary>
    public readonly bool IsOverloaded;

    /// <summary>The rates of a state-dependent node that serves in order, unless it is overloaded.</summary>
    public readonly double[]? Rates;

    /// <summary>Null unless jobs share its servers.</summary>
    public readonly SharedServers? Shared;

    /// <summary>Those waiting and those in service.</summary>
    public int Jobs;

    /// <summary>The ends of the queue, which mean nothing while no job waits.</summary>
    public int FirstInQueue;
    public int LastInQueue;

    /// <summary>At a sharing or state-dependent node with jobs, the calendar's slot for its next end.</summary>
    public int NextEnd;

    /// <summary>At a state-dependent node, when the service ends if no more jobs come.</summary>
    public double FinishesAt;

    /// <summary>At a state-dependent node, the job that is being served.</summary>
    public int JobInService;

    /// <summary>Used only where the run finds its own flows.</summary>
    public Room Room;

    /// <summary>Marks it during a search for a deadlock.</summary>
    public bool IsSuspect;

    public Trace? Trace;

    /// <summary>At a traced node, the time up to which the number of jobs has been recorded.</summary>
    public double TracedUntil;

    public Site(SimulationSetup setup, int node)
    {
        Station station = setup.Stations[node];
        Index = node;
        Servers = (int)Math.Min(station.Servers, int.MaxValue);
        TieShare = setup.TieShare(node);
        IsOverloaded = setup.IsOverloaded[node];
        if (IsOverloaded)
        {
            return;
        }

        Room = new Room(station);
        bool hasPlaces = setup.Observed is not null && station.Rates is not null;
        if (hasPlaces || (station.IsSharing && !double.IsInfinity(station.Servers)))
        {
            Shared = new SharedServers(station);
        }
        else
        {
            Rates = station.Rates;
        }
    }

    /// <summary>A state-dependent node's rate with some jobs, over the last of its rates.</summary>
    public static double SpeedWith(double[] rates, int jobs) =>
        rates[Math.Min(jobs, rates.Length) - 1] / rates[rates.Length - 1];
}
