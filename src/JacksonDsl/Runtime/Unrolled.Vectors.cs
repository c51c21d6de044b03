#if NET8_0_OR_GREATER
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl;

// The same operations with a row in each lane. Each gives, lane by lane, the bits that the scalar one does.
public static partial class Unrolled
{
    /// <summary>A vector of rows from a column.</summary>
    /// <param name="column">The column.</param>
    /// <param name="row">The first row.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(double[] column, int row) =>
        Vector.LoadUnsafe(in MemoryMarshal.GetReference(new ReadOnlySpan<double>(column, row, Vector<double>.Count)));

    /// <inheritdoc cref="Load(double[], int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(int[] column, int row) =>
        Vector.ConvertToDouble(Vector.WidenLower(new Vector<int>(column, row)));

    /// <inheritdoc cref="Stretch(double, double)"/>
    public static Vector<double> Stretch(Vector<double> servers, Vector<double> utilization)
    {
        Vector<double> one = Vector<double>.One;
        Vector<long> isValid =
            Vector.LessThanOrEqual(servers, new Vector<double>(Limits.Servers))
            & Vector.GreaterThanOrEqual(utilization, default)
            & Vector.LessThan(utilization, one);
        Vector<double> inverseLoad = one / Vector.Abs(servers * utilization);
        Vector<double> term = one;
        Vector<double> odds = Vector<double>.Zero;
        Vector<long> isActive = isValid & Vector.GreaterThan(servers, default);
        for (Vector<double> jobs = servers; isActive != default; jobs -= one)
        {
            // A lane that is done keeps multiplying by 1, which stays clear of slow subnormal numbers.
            term *= Vector.ConditionalSelect(isActive, jobs * inverseLoad, one);
            odds += term & Vector.AsVectorDouble(isActive);
            isActive &= Vector.GreaterThan(jobs, one) & Vector.GreaterThan(term, odds * Erlang.Negligible);
        }

        Vector<double> idle = one - utilization;
        return Vector.ConditionalSelect(
            isValid,
            one + one / (servers * idle * (one + idle * odds)),
            new Vector<double>(double.NaN)
        );
    }

    /// <inheritdoc cref="Math.Min(double, double)"/>
    public static Vector<double> Min(Vector<double> val1, Vector<double> val2) =>
        Vector.ConditionalSelect(Vector.LessThan(val1, val2) | ~Vector.Equals(val1, val1), val1, val2);

    /// <inheritdoc cref="Math.Max(double, double)"/>
    public static Vector<double> Max(Vector<double> val1, Vector<double> val2) => -Min(-val1, -val2);

    /// <inheritdoc cref="Math.Pow(double, double)"/>
    public static Vector<double> Power(Vector<double> x, Vector<double> y) => EachLane(x, y, Math.Pow);

    /// <inheritdoc cref="Math.Exp(double)"/>
    public static Vector<double> Exp(Vector<double> d) => EachLane(d, d, (value, _) => Math.Exp(value));

    /// <inheritdoc cref="Math.Log(double)"/>
    public static Vector<double> Log(Vector<double> d) => EachLane(d, d, (value, _) => Math.Log(value));

    /// <inheritdoc cref="Ceiling(double)"/>
    public static Vector<double> Ceiling(Vector<double> value) =>
        EachLane(value, value, (number, _) => Arithmetic.Ceiling(number));

    /// <inheritdoc cref="Floor(double)"/>
    public static Vector<double> Floor(Vector<double> value) =>
        EachLane(value, value, (number, _) => Arithmetic.Floor(number));

    private static Vector<double> EachLane(
        Vector<double> left,
        Vector<double> right,
        Func<double, double, double> operation
    )
    {
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = operation(left[lane], right[lane]);
        }

        return new Vector<double>(lanes);
    }
}
#endif
