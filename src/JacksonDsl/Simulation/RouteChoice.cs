using System.Runtime.CompilerServices;

namespace JacksonDsl.Simulation;

/// <summary>Draws a route from a row of <see cref="SimulationSetup.Choices"/>.</summary>
internal static class RouteChoice
{
    /// <summary>Halves the row down to four choices, and then counts those that the draw is past.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pick((double UpTo, int Target)[] choices, int first, int count, double draw)
    {
        while (count > SimulationSetup.ShortestRow)
        {
            int half = count >> 1;
            first += half * OneIfPassed(choices[first + half - 1].UpTo, draw);
            count -= half;
        }

        ReadOnlySpan<(double UpTo, int Target)> few = new(choices, first, SimulationSetup.ShortestRow);
        int passed = OneIfPassed(few[0].UpTo, draw) + OneIfPassed(few[1].UpTo, draw) + OneIfPassed(few[2].UpTo, draw);
        return few[passed].Target;
    }

    /// <summary>A number to add in place of a branch, which a random draw would have mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OneIfPassed(double upTo, double draw) => upTo <= draw ? 1 : 0;
}
