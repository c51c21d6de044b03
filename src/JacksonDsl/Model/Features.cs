namespace JacksonDsl.Model;

/// <summary>
/// What a network uses. Anything that can change how a network behaves has a flag here, so that whatever was not
/// written for it refuses the network. See <see cref="Support"/>.
/// </summary>
[Flags]
internal enum Features
{
    None = 0,

    /// <summary>Jobs arrive from outside and leave again: the network is open.</summary>
    Sources = 1 << 0,

    /// <summary>A fixed number of jobs go round: the network is closed.</summary>
    Population = 1 << 1,

    /// <summary>One or more equal servers behind an unbounded first-come queue.</summary>
    Pools = 1 << 2,

    InfiniteServers = 1 << 3,

    StateDependentRates = 1 << 4,

    /// <summary>A source whose scv is not 1.</summary>
    GeneralArrivals = 1 << 5,

    /// <summary>An scv other than 1, or times that differ by class, at a node where jobs queue.</summary>
    GeneralService = 1 << 6,

    /// <summary>The same at infinite servers, which changes no mean.</summary>
    GeneralDelays = 1 << 7,

    /// <summary>Declared classes of job.</summary>
    Classes = 1 << 8,

    /// <summary>Visit counts in place of routes, which leave the order of visits unknown.</summary>
    Visits = 1 << 9,

    /// <summary>A node whose servers are shared among all its jobs, whose scv then changes no mean.</summary>
    Sharing = 1 << 10,

    /// <summary>A bounded queue that drops a job which finds no room.</summary>
    QueueLimits = 1 << 11,

    /// <summary>A bounded queue that holds such a job in its sender's server.</summary>
    Blocking = 1 << 12,

    /// <summary>Waiting jobs that give up.</summary>
    Patience = 1 << 13,

    /// <summary>A state-dependent node that says how many of its jobs are in service.</summary>
    Concurrency = 1 << 14,

    /// <summary>Signals that remove a job.</summary>
    Signals = 1 << 15,

    ShortestQueue = 1 << 16,

    RoundRobin = 1 << 17,
}
