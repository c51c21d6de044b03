namespace JacksonDsl.Numerics;

/// <summary>One term of a sum over states.</summary>
internal readonly record struct WeightedState(double State, double Weight);

/// <summary>A sum over very many whole numbers of a function that changes slowly, from a few hundred points.</summary>
internal static class SmoothSum
{
    private const int Panels = 64;

    /// <summary>The first correction of the Euler-Maclaurin formula for midpoints.</summary>
    private const double EndCorrection = 1.0 / 24;

    /// <summary>Half of the Gauss-Legendre rule with eight points.</summary>
    private static readonly WeightedState[] Gauss =
    [
        new(0.1834346424956498, 0.3626837833783620),
        new(0.5255324099163290, 0.3137066458778873),
        new(0.7966664774136267, 0.2223810344533745),
        new(0.9602898564975363, 0.1012285362903763),
    ];

    public static IEnumerable<WeightedState> Points(double first, double last)
    {
        yield return new(first, 1 - EndCorrection);
        yield return new(first + 1, EndCorrection);
        yield return new(last - 1, EndCorrection);
        yield return new(last, 1 - EndCorrection);
        double width = (last - first - 1) / Panels;
        for (int panel = 0; panel < Panels; panel++)
        {
            double start = first + 0.5 + panel * width;
            foreach (WeightedState point in Panel(start, start + width))
            {
                yield return point;
            }
        }
    }

    /// <summary>The points of an integral over a range in which the function is nearly a polynomial.</summary>
    public static IEnumerable<WeightedState> Panel(double start, double end)
    {
        double half = (end - start) / 2;
        foreach (WeightedState point in Gauss)
        {
            yield return new(start + half * (1 - point.State), half * point.Weight);
            yield return new(start + half * (1 + point.State), half * point.Weight);
        }
    }
}
