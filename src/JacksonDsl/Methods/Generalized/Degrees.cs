namespace JacksonDsl.Methods.Generalized;

/// <summary>Names a product of polynomials, one on each axis, by the degree of each.</summary>
internal readonly struct Degrees : IEquatable<Degrees>
{
    private readonly byte[] _byAxis;

    private Degrees(byte[] byAxis) => _byAxis = byAxis;

    public int this[int axis] => _byAxis[axis];

    /// <summary>The last axis whose degree is not 0, or else the first.</summary>
    public int LastAxis => Math.Max(0, Array.FindLastIndex(_byAxis, degree => degree > 0));

    public static Degrees Constant(int axes) => new(new byte[axes]);

    public Degrees With(int axis, int degree)
    {
        byte[] changed = [.. _byAxis];
        changed[axis] = (byte)degree;
        return new Degrees(changed);
    }

    public bool Equals(Degrees other) => _byAxis.AsSpan().SequenceEqual(other._byAxis);

    public override bool Equals(object? obj) => obj is Degrees other && Equals(other);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (byte degree in _byAxis)
        {
            hash = unchecked(hash * 31 + degree);
        }

        return hash;
    }
}
