using JacksonDsl.Formatting;

namespace JacksonDsl.Model;

/// <summary>Checks on the arguments of public methods.</summary>
internal static class Argument
{
    public static int Count(int count, string name) =>
        count >= 0
            ? count
            : throw new ArgumentOutOfRangeException(
                name,
                $"A number of jobs cannot be negative, and this is {Numbers.Precise(count)}."
            );

    public static double QuantileLevel(double level, string name) =>
        level is >= 0 and < 1 ? level : throw new ArgumentOutOfRangeException(name, DescribeBadLevel(level));

    public static string DescribeBadLevel(double level) =>
        $"A quantile needs a probability from 0 up to, but not including, 1, and this is {Numbers.Precise(level)}."
        + (level is > 1 and < 100 ? $" For {Numbers.Precise(level)}%, write {Numbers.Precise(level / 100)}." : "");
}
