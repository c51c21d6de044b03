using JacksonDsl.Formatting;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// A power of time. A bare number has none of its own, and takes the network's unit where a rate or a time belongs.
/// </summary>
internal readonly record struct Dimension(double Power, bool IsBare = false)
{
    public static Dimension Bare => new(0, IsBare: true);

    public static Dimension Number => new(0);

    public static Dimension Time => new(1);

    public static Dimension Rate => new(-1);

    /// <summary>Whether it has no unit, bare or not.</summary>
    public bool IsPlain => Power == 0;

    public Dimension Times(Dimension other)
    {
        bool staysBare = (IsBare || other.IsBare) && IsPlain && other.IsPlain;
        return new Dimension(Power + other.Power, staysBare);
    }

    public Dimension Raised(double exponent) => this with { Power = Power * exponent };

    public override string ToString() =>
        Power switch
        {
            0 => "a plain number",
            1 => "a time",
            -1 => "a rate",
            _ => $"a time to the power {Numbers.Short(Power)}",
        };
}
