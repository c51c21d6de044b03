using JacksonDsl.Numerics;

namespace JacksonDsl.Planning;

/// <summary>
/// Minimizes a function while others stay positive, by a logarithmic barrier. The barrier's own curvature, which grows without
/// bound at an edge, is taken exactly; the rest is learned by damped BFGS updates.
/// </summary>
/// <param name="evaluate">Gives the function and then the constraints, or null where they have no value.</param>
/// <param name="budget">Limits the work.</param>
internal sealed class BarrierMethod(Func<double[], double[]?> evaluate, Budget budget)
{
    private const int MostStepsAWeight = 40;

    public double[] Minimize(double[] point, double stopAt)
    {
        if (
            Evaluate(point) is not { } values
            || values.Skip(1).Any(value => value <= 0)
            || Gradients(point, values) is not { } gradients
        )
        {
            return point;
        }

        double scale = Math.Max(Math.Abs(values[0]), 1e-300);
        double[,] curvature = new double[point.Length, point.Length];
        for (int axis = 0; axis < point.Length; axis++)
        {
            curvature[axis, axis] = scale;
        }

        for (double share = 1e-2; share > 1e-13; share /= 10)
        {
            double weight = share * (scale = Math.Max(Math.Min(scale, Math.Abs(values[0])), 1e-6 * scale));
            for (int step = 0; step < MostStepsAWeight && values[0] > stopAt && budget.AllowsMore(); step++)
            {
                double[] multipliers = [1, .. values.Skip(1).Select(value => -weight / value)];
                double[] slope = Combine(gradients, multipliers);
                double[] direction = Direction(curvature, gradients, values, weight, slope);
                double decrease = -Dense.Dot(slope, direction);
                if (
                    !(decrease > 1e-4 * weight)
                    || Backtrack(point, direction, Merit(values, weight), decrease, weight)
                        is not var (next, nextValues)
                    || Gradients(next, nextValues) is not { } nextGradients
                )
                {
                    break;
                }

                Learn(
                    curvature,
                    Dense.Subtract(next, point),
                    Dense.Subtract(Combine(nextGradients, multipliers), slope)
                );
                (point, values, gradients) = (next, nextValues, nextGradients);
            }
        }

        return point;
    }

    private static double Merit(double[] values, double weight) => values[0] - weight * values.Skip(1).Sum(Math.Log);

    private static double[] Combine(double[][] gradients, double[] multipliers) =>
        Array.ConvertAll(gradients, row => Dense.Dot(row, multipliers));

    private static double[] Direction(
        double[,] curvature,
        double[][] gradients,
        double[] values,
        double weight,
        double[] slope
    )
    {
        double[,] matrix = (double[,])curvature.Clone();
        for (int constraint = 1; constraint < values.Length; constraint++)
        {
            Dense.AddOuter(matrix, Array.ConvertAll(gradients, row => row[constraint] / values[constraint]), weight);
        }

        return Dense.Solve(matrix, Array.ConvertAll(slope, value => -value));
    }

    /// <summary>Powell's damping keeps the estimate positive definite where the function is not convex.</summary>
    private static void Learn(double[,] curvature, double[] move, double[] change)
    {
        double[] predicted = Dense.Multiply(curvature, move);
        (double expected, double seen) = (Dense.Dot(move, predicted), Dense.Dot(move, change));
        if (expected > 0 && Dense.Dot(move, move) > 1e-18)
        {
            double trust = seen >= 0.2 * expected ? 1 : 0.8 * expected / (expected - seen);
            double[] damped = [.. change.Select((value, axis) => trust * value + (1 - trust) * predicted[axis])];
            Dense.AddOuter(curvature, predicted, -1 / expected);
            Dense.AddOuter(curvature, damped, 1 / Dense.Dot(move, damped));
        }
    }

    private double[]? Evaluate(double[] point) =>
        evaluate(point) is { } values && Array.TrueForAll(values, Rounding.IsFinite) ? values : null;

    private (double[] Point, double[] Values)? Backtrack(
        double[] point,
        double[] direction,
        double merit,
        double decrease,
        double weight
    )
    {
        for (double length = 1; length > 1e-12; length /= 3)
        {
            double[] next = [.. point.Select((value, axis) => value + length * direction[axis])];
            if (
                Evaluate(next) is { } values
                && values.Skip(1).All(value => value > 0)
                && Merit(values, weight) <= merit - 1e-4 * length * decrease
            )
            {
                return (next, values);
            }
        }

        return null;
    }

    /// <summary>For each axis, the slope of every value: by central differences, or one-sided at the edge of where they exist.</summary>
    private double[][]? Gradients(double[] point, double[] values)
    {
        double[][] gradients = new double[point.Length][];
        for (int axis = 0; axis < point.Length; axis++)
        {
            double step = 1e-6 * Math.Max(Math.Abs(point[axis]), 1e-3);
            double[]? Moved(double offset) =>
                Evaluate([.. point.Select((value, index) => index == axis ? value + offset : value)]);
            (double[]? above, double[]? below) = (Moved(step), Moved(-step));
            if (above is null && below is null)
            {
                return null;
            }

            double width = above is null || below is null ? step : 2 * step;
            gradients[axis] = Array.ConvertAll(Dense.Subtract(above ?? values, below ?? values), change =>
                change / width
            );
        }

        return gradients;
    }
}
