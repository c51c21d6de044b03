using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>Carries the bounds of simulated results through the arithmetic of a measure.</summary>
internal static class BoundedMeasure
{
    public static Bounds Evaluate(Measure measure, double[] arguments, Func<Query, double[], Bounds> answer) =>
        measure.EvaluateRange(arguments, Bounds.Certain, answer, Apply);

    /// <summary>
    /// Away from 0, each of the language's operations is monotone in each operand, so corners bound it.
    /// </summary>
    private static Bounds Apply(Op op, Bounds left, Bounds right)
    {
        double At(double first, double second) => Arithmetic.Apply(op, [new Term(first), new Term(second)], []);
        double value = At(left.Value, right.Value);
        if (left.IsCertain && right.IsCertain)
        {
            return Bounds.Certain(value);
        }

        if (op == Op.Divide && HoldsZero(right))
        {
            return Bounds.Unknown(value);
        }

        List<double> corners =
        [
            At(left.Low, right.Low),
            At(left.Low, right.High),
            At(left.High, right.Low),
            At(left.High, right.High),
        ];
        if (op == Op.Power && left.Low < 0)
        {
            if (!right.IsCertain || (HoldsZero(left) && right.Value < 0))
            {
                return Bounds.Unknown(value);
            }

            corners.Add(At(Math.Min(0, left.High), right.Value));
        }

        return corners.Exists(double.IsNaN) ? Bounds.Unknown(value) : new(value, corners.Min(), corners.Max());
    }

    private static bool HoldsZero(Bounds bounds) => bounds.Low <= 0 && bounds.High >= 0;
}
