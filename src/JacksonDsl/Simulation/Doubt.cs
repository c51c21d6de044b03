namespace JacksonDsl.Simulation;

/// <summary>Why a node's figures cannot be trusted yet.</summary>
internal enum Doubt
{
    None,

    /// <summary>The run holds too few independent observations of it.</summary>
    FewObservations,

    /// <summary>
    /// Its visits are far from the known number, as in a loop that is seldom entered and seldom left.
    /// </summary>
    WrongVisits,

    /// <summary>Too much is left of how it started.</summary>
    Cold,

    /// <summary>The last two rounds still disagree on its jobs.</summary>
    Drifting,

    /// <summary>The clock has grown so large that rounding distorts its service times.</summary>
    CoarseClock,

    /// <summary>A class that is in doubt itself accounts for much of it.</summary>
    DoubtfulClass,
}
