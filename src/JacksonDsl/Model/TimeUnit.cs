using JacksonDsl.Formatting;
using JacksonDsl.Numerics;

namespace JacksonDsl.Model;

/// <summary>A unit of time, with its spellings and the suffixes it gives to C# names.</summary>
internal sealed class TimeUnit
{
    public static readonly TimeUnit Second = new("s", "second", 1e9, "Seconds", "PerSecond", "sec", "secs");

    public static readonly IReadOnlyList<TimeUnit> All =
    [
        new("ns", "nanosecond", 1, "Ns", "PerNs", "nsec"),
        new("us", "microsecond", 1e3, "Us", "PerUs", "usec", "\u00B5s", "\u03BCs"),
        new("ms", "millisecond", 1e6, "Ms", "PerMs", "msec", "msecs"),
        Second,
        new("min", "minute", 60e9, "Minutes", "PerMinute", "mins"),
        new("h", "hour", 3600e9, "Hours", "PerHour", "hr", "hrs"),
        new("d", "day", 86400e9, "Days", "PerDay"),
    ];

    private static readonly Dictionary<string, TimeUnit> BySpelling = IndexSpellings();

    private readonly string[] _spellings;

    private TimeUnit(
        string symbol,
        string name,
        double nanoseconds,
        string timeSuffix,
        string rateSuffix,
        params string[] others
    )
    {
        Symbol = symbol;
        Name = name;
        Nanoseconds = nanoseconds;
        TimeSuffix = timeSuffix;
        RateSuffix = rateSuffix;
        _spellings = [symbol, name, name + "s", .. others];
    }

    public static string Symbols => Prose.List(All.Select(unit => unit.Symbol), "or");

    public string Symbol { get; }

    public string Name { get; }

    /// <summary>A whole number, so that the ratio of a longer unit to a shorter one is exact.</summary>
    public double Nanoseconds { get; }

    public string TimeSuffix { get; }

    public string RateSuffix { get; }

    public static TimeUnit? Find(string spelling) => BySpelling.TryGetValue(spelling, out TimeUnit? unit) ? unit : null;

    /// <summary>Converts a time, with one rounding. A rate converts in the opposite direction.</summary>
    public double Convert(double time, TimeUnit target)
    {
        if (Nanoseconds >= target.Nanoseconds)
        {
            return time * (Nanoseconds / target.Nanoseconds);
        }

        return time / (target.Nanoseconds / Nanoseconds);
    }

    /// <summary>A time in this unit, written in the unit that suits its size, such as 16.5ms.</summary>
    public string FormatTime(double time, string gap = "", int digits = 4)
    {
        if (!Rounding.IsFinite(time))
        {
            return Numbers.Short(time);
        }

        TimeUnit best = Suiting(time);
        return Numbers.Short(Convert(time, best), digits) + gap + best.Symbol;
    }

    /// <summary>
    /// The unit for a time of this size. Minutes, hours and days take over only from two of them: 90s reads better than
    /// 1.5min.
    /// </summary>
    public TimeUnit Suiting(double time)
    {
        if (time == 0)
        {
            return this;
        }

        TimeUnit longest = All[0];
        foreach (TimeUnit unit in All)
        {
            bool needsTwo = unit.Nanoseconds > Second.Nanoseconds && unit != this;
            int fewest = needsTwo ? 2 : 1;
            if (Math.Abs(Convert(time, unit)) >= fewest)
            {
                longest = unit;
            }
        }

        return longest;
    }

    public string FormatRate(double rate, int digits = 4) =>
        Rounding.IsFinite(rate) ? $"{Numbers.Short(rate, digits)}/{Symbol}" : Numbers.Short(rate);

    private static Dictionary<string, TimeUnit> IndexSpellings()
    {
        var index = new Dictionary<string, TimeUnit>(StringComparer.OrdinalIgnoreCase);
        foreach (TimeUnit unit in All)
        {
            foreach (string spelling in unit._spellings)
            {
                index[spelling] = unit;
            }
        }

        return index;
    }
}
