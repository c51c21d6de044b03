using System.Numerics;
using System.Runtime.CompilerServices;

namespace JacksonDsl.Numerics;

/// <summary>A complex number in each lane of a vector. Nothing here guards against overflow.</summary>
internal readonly struct ComplexLanes(Vector<double> real, Vector<double> imaginary)
{
    public readonly Vector<double> Real = real;
    public readonly Vector<double> Imaginary = imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator +(ComplexLanes left, ComplexLanes right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator -(ComplexLanes left, ComplexLanes right) =>
        new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator +(double left, ComplexLanes right) =>
        new(new Vector<double>(left) + right.Real, right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator -(double left, ComplexLanes right) =>
        new(new Vector<double>(left) - right.Real, -right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(double left, ComplexLanes right) =>
        new(new Vector<double>(left) * right.Real, new Vector<double>(left) * right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes left, ComplexLanes right) =>
        new(
            left.Real * right.Real - left.Imaginary * right.Imaginary,
            left.Real * right.Imaginary + left.Imaginary * right.Real
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Reciprocal()
    {
        Vector<double> scale = Vector<double>.One / (Real * Real + Imaginary * Imaginary);
        return new(Real * scale, -Imaginary * scale);
    }
}
