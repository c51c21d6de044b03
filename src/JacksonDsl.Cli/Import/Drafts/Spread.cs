using System.Numerics;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Import.Drafts;

/// <summary>Evenly spaced values.</summary>
internal sealed record Spread(double From, double To, double Step)
{
    private const double Tolerance = 1e-9;

    /// <summary>Whether it has more points than JMT's, which are uneven.</summary>
    public bool IsFiner { get; private init; }

    public double Least => Math.Min(From, To);

    public double Most => Math.Max(From, To);

    public bool IsFinite => double.IsFinite(From + To + Step);

    public static Spread Even(double from, double to, double points) =>
        new(from, to, points > 1 && from != to ? Math.Abs(to - from) / (points - 1) : 1);

    /// <summary>Where even steps would not be whole, JMT rounds them, and every whole number covers those.</summary>
    public static Spread Whole(double from, double to, double points)
    {
        Spread even = Even(Math.Round(from), Math.Round(to), points);
        return Rounding.IsWhole(even.Step) ? even : even with { Step = 1, IsFiner = even.Step > 1 };
    }

    /// <summary>The longest whole step that meets every value.</summary>
    public static Spread WholeThrough(IReadOnlyList<double> values)
    {
        double[] rounded = [.. values.Select(value => Math.Round(value))];
        double step = CommonDivisor(rounded.Select(value => value - rounded[0]));
        var spread = new Spread(rounded.Min(), rounded.Max(), Math.Max(step, 1));
        return spread with { IsFiner = (spread.To - spread.From) / spread.Step >= values.Count };
    }

    public static double CommonDivisor(IEnumerable<double> wholeNumbers) =>
        (double)
            wholeNumbers
                .Select(value => new BigInteger(value))
                .Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);

    public bool Meets(double value)
    {
        double steps = (value - From) / Step;
        return Math.Abs(steps - Math.Round(steps)) < Tolerance;
    }

    public Spread Over(double divisor) => new(From / divisor, To / divisor, Step / divisor) { IsFiner = IsFiner };
}
