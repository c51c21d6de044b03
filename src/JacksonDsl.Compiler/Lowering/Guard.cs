using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// A condition under which straight-line code is right. NaN fails every one. Where one fails, the general solver
/// decides.
/// </summary>
internal readonly record struct Guard(Term Value, GuardKind Kind, double Limit)
{
    public bool HoldsFor(double value) =>
        Kind switch
        {
            GuardKind.AtLeast => value >= Limit,
            GuardKind.Above or GuardKind.Spare => value > Limit,
            GuardKind.AtMost => value <= Limit,
            GuardKind.Whole => value == Math.Floor(value),
            _ => throw new InvalidOperationException($"Unknown guard {Kind}."),
        };
}
