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

    /// <summary>An scv other than 1 at a node where jobs can wait.</summary>
    GeneralService = 1 << 6,

    /// <summary>An scv other than 1 at infinite servers, which changes no mean.</summary>
    GeneralDelays = 1 << 7,
}
