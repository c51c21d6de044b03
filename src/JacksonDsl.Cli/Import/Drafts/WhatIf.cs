using System.Numerics;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Import.Drafts;

internal enum Varied
{
    Customers,

    /// <summary>The jobs of one of two closed classes, whose total stays.</summary>
    Mix,
    Rate,
    Time,

    /// <summary>The time of a visit times the visits.</summary>
    Demand,
    Servers,
    Capacity,
}

/// <summary>
/// JMT's sweep of one quantity. Where that quantity has classes and none is named, it is a factor on all.
/// </summary>
internal sealed record WhatIf(Varied Varied, DraftClass? Class, DraftNode? Node, Spread Values)
{
    /// <summary>Reads a what-if. A model is whole without it, so one that cannot be had costs only a warning.</summary>
    public static WhatIf? TryRead(Draft draft, Remarks remarks, int line, Func<WhatIf> read)
    {
        try
        {
            WhatIf whatIf = read();
            if (whatIf.Fits(draft) && whatIf.Values.IsFinite)
            {
                return whatIf;
            }

            remarks.Warn(line, $"The what-if is left out. The network has no {whatIf.Describe()} to vary.");
        }
        catch (ImportException error)
        {
            remarks.Warn(line, $"The what-if is left out. {error.Message}");
        }

        return null;
    }

    private string Describe()
    {
        string quantity = Varied switch
        {
            Varied.Customers => "population",
            Varied.Mix => "mix of two closed classes",
            Varied.Rate => "arrival rate",
            Varied.Time or Varied.Demand => "single service time",
            Varied.Servers => "number of servers",
            _ => "queue limit",
        };
        return quantity + (Class is null ? "" : $" for {Class}") + (Node is null ? "" : $" at {Node}");
    }

    private bool Fits(Draft draft)
    {
        IReadOnlyList<DraftClass> classes = Class is null ? draft.Classes : [Class];
        bool hasPlainService = Node is { Visits.Count: > 0, TimesByJobs: null };
        return Varied switch
        {
            Varied.Customers => classes.Any(each => each.Owner is not null),
            Varied.Mix => Class?.Owner is not null && draft.Classes.Count(each => each.Owner is not null) == 2,
            Varied.Rate => classes.Any(each => each.Rate is not null),
            Varied.Time or Varied.Demand => hasPlainService
                && classes.Any(each => Node!.Visits.ContainsKey(each.Index)),
            Varied.Servers => hasPlainService && double.IsFinite(Node!.Room?.Servers ?? Node.Servers),
            _ => hasPlainService && Node!.Room is { WhenFull: not WhenFull.Wait },
        };
    }
}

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
