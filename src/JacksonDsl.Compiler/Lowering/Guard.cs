using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

internal enum Test
{
    AtLeast,
    Above,
    AtMost,

    /// <summary>Above, for a node's spare capacity. Vector code tests only the busiest node's.</summary>
    Spare,

    /// <summary>The value is a whole number; the limit is not used.</summary>
    Whole,
}

/// <summary>A condition under which straight-line code is right. NaN fails every one. Where one fails, the general solver decides.</summary>
internal readonly record struct Guard(Term Value, Test Test, double Limit)
{
    public bool HoldsFor(double value) =>
        Test switch
        {
            Test.AtLeast => value >= Limit,
            Test.Above or Test.Spare => value > Limit,
            Test.AtMost => value <= Limit,
            _ => value == Math.Floor(value),
        };
}
