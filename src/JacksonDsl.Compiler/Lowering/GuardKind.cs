namespace JacksonDsl.Compiler.Lowering;

/// <summary>How a <see cref="Guard"/> compares its value with its limit.</summary>
internal enum GuardKind
{
    AtLeast,
    Above,
    AtMost,

    /// <summary>Above, for a node's spare capacity. Vector code tests only the busiest node's.</summary>
    Spare,

    /// <summary>The value is a whole number; the limit is not used.</summary>
    Whole,
}
