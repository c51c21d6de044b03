namespace JacksonDsl.Numerics.Terms;

/// <summary>What a <see cref="Term"/> computes. Compiled programs hold these names, so none may be renamed.</summary>
internal enum Op
{
    Constant,

    /// <summary>The argument at <see cref="Term.Index"/>, in the unit of its default.</summary>
    Parameter,

    /// <summary>The number of jobs present, inside a state-dependent formula.</summary>
    Jobs,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Min,
    Max,
    Sqrt,
    Exp,
    Log,
    Ceiling,
    Floor,

    /// <summary>The third operand if the first is above the second, else the fourth.</summary>
    IfAbove,

    /// <summary>An M/M/c visit in service times, from the servers and the utilization.</summary>
    Stretch,

    /// <summary>Its derivative by the utilization.</summary>
    StretchSlope,

    /// <summary>
    /// A visit to the state-dependent node at <see cref="Term.Index"/>, from its arrival rate and the parameters it
    /// uses.
    /// </summary>
    StateDependentTime,

    /// <summary>A figure of the solved network, described by the query at <see cref="Term.Index"/>.</summary>
    Result,
}
