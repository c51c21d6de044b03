namespace JacksonDsl.Simulation;

/// <summary>An estimate, and the range in which the truth lies at some confidence.</summary>
internal readonly record struct Bounds(double Value, double Low, double High)
{
    /// <summary>Whether it is known without any error. It may still be infinite, or have no value.</summary>
    public bool IsCertain => Low.Equals(High);

    public static Bounds Certain(double value) => new(value, value, value);

    /// <summary>A figure about which the run says nothing that can be trusted.</summary>
    public static Bounds Unknown(double value) => new(value, double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Widens the range of a figure that cannot be negative.</summary>
    public Bounds Widen(double error) => new(Value, Math.Max(0, Low - error), High + error);

    /// <summary>One less a probability.</summary>
    public Bounds Complement() => new(1 - Value, 1 - High, 1 - Low);

    /// <summary>The half-width is the longer side.</summary>
    public Estimate ToEstimate()
    {
        double halfWidth = IsCertain ? 0 : Math.Max(High - Value, Value - Low);
        return new(Value, double.IsNaN(halfWidth) ? double.PositiveInfinity : halfWidth);
    }
}
