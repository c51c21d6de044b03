namespace JacksonDsl.Simulation;

/// <summary>One node in one replication. What never changes is copied in, so that an event reads one place.</summary>
internal struct NodeState(SimulationSetup setup, int node)
{
    public readonly double Time = setup.Network.Stations[node].Time;
    public readonly double Scv = setup.Network.Stations[node].Scv;
    public readonly double TieShare = setup.TieShare(node);
    public readonly int Servers = (int)Math.Min(setup.Network.Stations[node].Servers, int.MaxValue);

    /// <summary>The rates of a state-dependent node, unless it is overloaded.</summary>
    public readonly double[]? Rates = setup.IsOverloaded[node] ? null : setup.Network.Stations[node].Rates;
    public readonly bool IsOverloaded = setup.IsOverloaded[node];
    public readonly int FirstChoice = setup.FirstChoices[node];
    public readonly int ChoiceCount = setup.FirstChoices[node + 1] - setup.FirstChoices[node];

    public Tally Tally;
    public Trace? Trace;

    /// <summary>At a traced node, the time up to which the number of jobs has been recorded.</summary>
    public double TracedUntil;

    /// <summary>At a state-dependent node, when the service ends if no more jobs come.</summary>
    public double FinishesAt;

    /// <summary>At a state-dependent node, the job that is being served.</summary>
    public int JobInService;

    public int Serving;
    public int Waiting;

    /// <summary>The ends of the queue, which mean nothing while no job waits.</summary>
    public int FirstInQueue;
    public int LastInQueue;
}
