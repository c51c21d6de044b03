using JacksonDsl.Numerics;
using JacksonDsl.Queues;

namespace JacksonDsl.Terms;

/// <summary>The meaning of each operation, for constant folding and for evaluation alike.</summary>
internal static class Arithmetic
{
    public static double Apply(Op op, Term[] operands, double[] slots)
    {
        double first = operands[0].In(slots);
        double second = operands.Length > 1 ? operands[1].In(slots) : 0;
        return op switch
        {
            Op.Add => first + second,
            Op.Subtract => first - second,
            Op.Multiply => first * second,
            Op.Divide => first / second,
            Op.Negate => -first,
            Op.Power => Math.Pow(first, second),
            Op.Min => Math.Min(first, second),
            Op.Max => Math.Max(first, second),
            Op.Sqrt => Math.Sqrt(first),
            Op.Exp => Math.Exp(first),
            Op.Log => Math.Log(first),
            Op.Ceiling => Ceiling(first),
            Op.Floor => Floor(first),
            Op.IfAbove => operands[first > second ? 2 : 3].In(slots),
            Op.Stretch => Erlang.Stretch(first, second),
            _ => throw new InvalidOperationException($"{op} is not plain arithmetic."),
        };
    }

    public static double Ceiling(double value) => Math.Ceiling(Rounding.SnapToWhole(value));

    public static double Floor(double value) => Math.Floor(Rounding.SnapToWhole(value));
}
