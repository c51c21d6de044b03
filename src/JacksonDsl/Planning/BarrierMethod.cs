using JacksonDsl.Numerics;

namespace JacksonDsl.Planning;

/// <summary>
/// Minimizes a function while others stay positive, by a logarithmic barrier. The barrier's own curvature, which grows
/// without bound at an edge, is taken exactly; the rest is learned by damped BFGS updates.
/// </summary>
/// <param name="evaluate">Gives the function and then the constraints, or null where they have no value.</param>
/// <param name="budget">Limits the work.</param>
internal sealed class BarrierMethod(Func<double[], double[]?> evaluate, Budget budget)
{
    private const int MostStepsAWeight = 40;

    /// <summary>
    /// The barrier's weight, as a share of the function's size, falls tenfold from the first to the last.
    /// </summary>
    private const double FirstShare = 1e-2;
    private const double LastShare = 1e-13;

    /// <summary>The function's size is taken to fall by no more than this factor from one weight to the next.</summary>
    private const double FastestShrinking = 1e-6;
    private const double SmallestSize = 1e-300;

    /// <summary>A step that promises less than this share of the weight is not taken.</summary>
    private const double LeastPromise = 1e-4;

    /// <summary>A step must give this share of what it promises (Armijo's rule).</summary>
    private const double LeastGain = 1e-4;
    private const double ShortestStep = 1e-12;

    /// <summary>Over a shorter move, the change in the gradients is mostly noise.</summary>
    private const double LeastSquaredMove = 1e-18;

    /// <summary>
    /// Differences are taken over this share of a coordinate, or of the smallest size if that is more.
    /// </summary>
    private const double DifferenceShare = 1e-6;
    private const double SmallestCoordinate = 1e-3;

    public double[] Minimize(double[] start, double stopAt)
    {
        double[]? values = Evaluate(start);
        if (values is null || !IsInside(values) || WithGradients(start, values) is not { } here)
        {
            return start;
        }

        double size = Math.Max(Math.Abs(here.Value), SmallestSize);
        double[,] curvature = new double[start.Length, start.Length];
        for (int axis = 0; axis < start.Length; axis++)
        {
            curvature[axis, axis] = size;
        }

        for (double share = FirstShare; share > LastShare; share /= 10)
        {
            size = Math.Max(Math.Min(size, Math.Abs(here.Value)), FastestShrinking * size);
            for (int step = 0; step < MostStepsAWeight && here.Value > stopAt; step++)
            {
                if (!budget.AllowsMore() || TryStep(here, curvature, weight: share * size) is not { } next)
                {
                    break;
                }

                here = next;
            }
        }

        return here.Point;
    }

    private static IEnumerable<double> Constraints(double[] values) => values.Skip(1);

    private static bool IsInside(double[] values) => Constraints(values).All(value => value > 0);

    private static double Merit(double[] values, double weight) =>
        values[0] - weight * Constraints(values).Sum(Math.Log);

    private static double[] Combine(double[][] gradients, double[] multipliers) =>
        Array.ConvertAll(gradients, row => Dense.Dot(row, multipliers));

    /// <summary>Newton's direction, with the barrier's exact curvature added to the learned one.</summary>
    private static double[] Direction(Position here, double[,] curvature, double weight, double[] slope)
    {
        double[,] matrix = (double[,])curvature.Clone();
        for (int constraint = 1; constraint < here.Values.Length; constraint++)
        {
            double[] logSlope = Array.ConvertAll(here.Gradients, row => row[constraint] / here.Values[constraint]);
            Dense.AddOuter(matrix, logSlope, weight);
        }

        return Dense.Solve(matrix, Array.ConvertAll(slope, value => -value));
    }

    /// <summary>Powell's damping keeps the estimate positive definite where the function is not convex.</summary>
    private static void Learn(double[,] curvature, double[] move, double[] change)
    {
        double[] predicted = Dense.Multiply(curvature, move);
        double expected = Dense.Dot(move, predicted);
        double seen = Dense.Dot(move, change);
        if (expected > 0 && Dense.Dot(move, move) > LeastSquaredMove)
        {
            double trust = seen >= 0.2 * expected ? 1 : 0.8 * expected / (expected - seen);
            double[] damped = [.. change.Select((value, axis) => trust * value + (1 - trust) * predicted[axis])];
            Dense.AddOuter(curvature, predicted, -1 / expected);
            Dense.AddOuter(curvature, damped, 1 / Dense.Dot(move, damped));
        }
    }

    private double[]? Evaluate(double[] point)
    {
        double[]? values = evaluate(point);
        return values is not null && Array.TrueForAll(values, Rounding.IsFinite) ? values : null;
    }

    /// <summary>
    /// Steps downhill, and learns from the step. Returns null if there is no more to gain at this weight.
    /// </summary>
    private Position? TryStep(Position here, double[,] curvature, double weight)
    {
        double[] multipliers = [1, .. Constraints(here.Values).Select(value => -weight / value)];
        double[] slope = Combine(here.Gradients, multipliers);
        double[] direction = Direction(here, curvature, weight, slope);
        double promise = -Dense.Dot(slope, direction);
        bool isWorthTaking = promise > LeastPromise * weight;
        if (!isWorthTaking || Backtrack(here, direction, promise, weight) is not { } next)
        {
            return null;
        }

        double[] move = Dense.Subtract(next.Point, here.Point);
        double[] change = Dense.Subtract(Combine(next.Gradients, multipliers), slope);
        Learn(curvature, move, change);
        return next;
    }

    /// <summary>Shortens a step until it stays inside and gains enough.</summary>
    private Position? Backtrack(Position here, double[] direction, double promise, double weight)
    {
        double merit = Merit(here.Values, weight);
        for (double length = 1; length > ShortestStep; length /= 3)
        {
            double[] point = [.. here.Point.Select((value, axis) => value + length * direction[axis])];
            double[]? values = Evaluate(point);
            if (values is not null && IsInside(values) && Merit(values, weight) <= merit - LeastGain * length * promise)
            {
                return WithGradients(point, values);
            }
        }

        return null;
    }

    private Position? WithGradients(double[] point, double[] values)
    {
        double[][] gradients = new double[point.Length][];
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (SlopesAlong(axis, point, values) is not { } slopes)
            {
                return null;
            }

            gradients[axis] = slopes;
        }

        return new Position(point, values, gradients);
    }

    /// <summary>
    /// The slope of every value: by central differences, or one-sided at the edge of where they exist.
    /// </summary>
    private double[]? SlopesAlong(int axis, double[] point, double[] values)
    {
        double step = DifferenceShare * Math.Max(Math.Abs(point[axis]), SmallestCoordinate);
        double[]? above = EvaluateMoved(point, axis, step);
        double[]? below = EvaluateMoved(point, axis, -step);
        if (above is null && below is null)
        {
            return null;
        }

        double width = above is null || below is null ? step : 2 * step;
        double[] changes = Dense.Subtract(above ?? values, below ?? values);
        return Array.ConvertAll(changes, change => change / width);
    }

    private double[]? EvaluateMoved(double[] point, int axis, double offset)
    {
        double[] moved = [.. point];
        moved[axis] += offset;
        return Evaluate(moved);
    }

    /// <param name="Point">A point inside the constraints.</param>
    /// <param name="Values">The function there, and then the constraints.</param>
    /// <param name="Gradients">For each axis, the slope of each of those.</param>
    private sealed record Position(double[] Point, double[] Values, double[][] Gradients)
    {
        public double Value => Values[0];
    }
}
