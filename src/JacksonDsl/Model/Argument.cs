using JacksonDsl.Formatting;

namespace JacksonDsl.Model;

/// <summary>Checks on the arguments of public methods.</summary>
internal static class Argument
{
    public static int Count(int count, string name)
    {
        if (count < 0)
        {
            string message = $"A number of jobs cannot be negative, and this is {Numbers.Precise(count)}.";
            throw new ArgumentOutOfRangeException(name, message);
        }

        return count;
    }

    public static double QuantileLevel(double level, string name)
    {
        if (level is not (>= 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(name, DescribeBadLevel(level));
        }

        return level;
    }

    public static string DescribeBadLevel(double level)
    {
        string given = Numbers.Precise(level);
        string message = $"A quantile needs a probability from 0 up to, but not including, 1, and this is {given}.";
        if (level is > 1 and < 100)
        {
            message += $" For {given}%, write {Numbers.Precise(level / 100)}.";
        }

        return message;
    }
}
