using JacksonDsl.Formatting;

namespace JacksonDsl;

// The figures by class.
public static partial class Unrolled
{
    /// <summary>Returns the index if there is such a class.</summary>
    /// <param name="jobClass">The index.</param>
    /// <param name="count">The number of classes.</param>
    public static int CheckClass(int jobClass, int count)
    {
        if ((uint)jobClass >= (uint)count)
        {
            throw NoSuchClass(nameof(jobClass), count);
        }

        return jobClass;
    }

    private static ArgumentOutOfRangeException NoSuchClass(string argument, int count) =>
        new(argument, $"No class has that value. The network has {Numbers.Count(count)}.");
}
