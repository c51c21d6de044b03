namespace JacksonDsl.Simulation.General;

/// <summary>What a <see cref="Site"/> has besides where jobs can be refused, removed or held.</summary>
internal struct Room
{
    /// <summary>The most jobs that can be present.</summary>
    public int Capacity;

    /// <summary>The jobs that count as in service.</summary>
    public int Places;

    public bool Blocks;

    /// <summary>The mean time after which a waiting job gives up; 0 if none does.</summary>
    public double Patience;

    /// <summary>The job that came last. The jobs are listed as they came, so those that wait end the list.</summary>
    public int Last;

    public int FirstWaiting;

    /// <summary>The jobs here that have been served, and are held by a full node.</summary>
    public int Held;

    /// <summary>The ends of the line of the jobs that are held elsewhere until there is room here.</summary>
    public int FirstHeldBack;
    public int LastHeldBack;

    /// <summary>The jobs that arrivals found in this round.</summary>
    public Crowd Found;

    public Room(in Station station)
    {
        double places = station.Places;
        Places = station.IsSharing ? int.MaxValue : (int)Math.Min(places, int.MaxValue);
        Capacity = (int)Math.Min(places + (station.Room.Limit ?? double.PositiveInfinity), int.MaxValue);
        Blocks = station.Room.Blocks;
        Patience = station.Room.Patience ?? 0;
        Last = JobTable.NoJob;
        FirstWaiting = JobTable.NoJob;
        FirstHeldBack = JobTable.NoJob;
        LastHeldBack = JobTable.NoJob;
    }
}

/// <summary>What a <see cref="Job"/> has besides in a <see cref="Room"/>.</summary>
internal struct Stay
{
    /// <summary>Its wait, once that is over.</summary>
    public double Wait;

    public double HeldSince;

    /// <summary>The job that came to its node before it.</summary>
    public int Ahead;

    /// <summary>The calendar's slot for the end of its service or, while it waits, of its patience.</summary>
    public int Slot;

    /// <summary>While it is held, the pair that it is bound for, and the next job that is held for that node.</summary>
    public int Target;
    public int NextHeld;

    public bool IsHeld;
    public bool HasWaited;
}
