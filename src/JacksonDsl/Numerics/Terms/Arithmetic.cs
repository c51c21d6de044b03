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
            Op.IfAbove => first > second ? operands[2].In(slots) : operands[3].In(slots),
            Op.Stretch => Erlang.Stretch(first, second),
            Op.StretchSlope => Erlang.StretchSlope(first, second),
            _ => throw new InvalidOperationException($"{op} is not plain arithmetic."),
        };
    }

    /// <summary>The derivative of one of the language's operations by one of its operands.</summary>
    public static double Partial(Term step, int operand, double[] slots)
    {
        double value = step.In(slots);
        double first = step.Operands[0].In(slots);
        double last = step.Operands[step.Operands.Length - 1].In(slots);
        bool byFirst = operand == 0;
        return step.Op switch
        {
            Op.Add => 1,
            Op.Subtract => byFirst ? 1 : -1,
            Op.Negate => -1,
            Op.Multiply => byFirst ? last : first,
            Op.Divide => byFirst ? 1 / last : -value / last,
            Op.Power when byFirst => last * Math.Pow(first, last - 1),
            Op.Power => value == 0 ? 0 : value * Math.Log(first),
            Op.Min => PartialOfChoice(byFirst, takesLast: first > last),
            Op.Max => PartialOfChoice(byFirst, takesLast: last > first),
            Op.Sqrt => 0.5 / value,
            Op.Exp => value,
            Op.Log => 1 / first,
            Op.Ceiling or Op.Floor => 0,
            _ => throw new InvalidOperationException($"{step.Op} is not one of the language's operations."),
        };
    }

    public static double Ceiling(double value) => Math.Ceiling(Rounding.SnapToWhole(value));

    public static double Floor(double value) => Math.Floor(Rounding.SnapToWhole(value));

    /// <summary>A result that is one of its two operands moves with that one alone.</summary>
    private static double PartialOfChoice(bool byFirst, bool takesLast)
    {
        bool isTaken = byFirst != takesLast;
        return isTaken ? 1 : 0;
    }
}
