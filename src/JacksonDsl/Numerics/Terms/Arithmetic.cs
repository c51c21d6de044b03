using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Numerics.Terms;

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
            Op.StretchSlope => Erlang.StretchSlope(first, second),
            _ => throw new InvalidOperationException($"{op} is not plain arithmetic."),
        };
    }

    /// <summary>The derivative of one of the language's operations by one of its operands.</summary>
    public static double Partial(Term step, int operand, double[] slots)
    {
        (double value, double first, double last) = (
            step.In(slots),
            step.Operands[0].In(slots),
            step.Operands[step.Operands.Length - 1].In(slots)
        );
        return (step.Op, operand) switch
        {
            (Op.Add, _) or (Op.Subtract, 0) => 1,
            (Op.Subtract or Op.Negate, _) => -1,
            (Op.Multiply, _) => operand == 0 ? last : first,
            (Op.Divide, _) => operand == 0 ? 1 / last : -value / last,
            (Op.Power, _) => operand == 0 ? last * Math.Pow(first, last - 1)
            : value == 0 ? 0
            : value * Math.Log(first),
            (Op.Min, _) => first > last == (operand == 1) ? 1 : 0,
            (Op.Max, _) => last > first == (operand == 1) ? 1 : 0,
            (Op.Sqrt, _) => 0.5 / value,
            (Op.Exp, _) => value,
            (Op.Log, _) => 1 / first,
            _ => 0,
        };
    }

    public static double Ceiling(double value) => Math.Ceiling(Rounding.SnapToWhole(value));

    public static double Floor(double value) => Math.Floor(Rounding.SnapToWhole(value));
}
