namespace JacksonDsl.Benchmarks;

/// <summary>Arguments that change on every call and keep the mesh networks stable.</summary>
internal static class Inputs
{
    public const int Count = 1024;

    public static readonly (double Traffic, double Retry)[] Points = Draw();

    /// <summary>The same with so much traffic that every mesh is overloaded.</summary>
    public static readonly (double Traffic, double Retry)[] Overloaded = Array.ConvertAll(Points, point =>
        (5 * point.Traffic, point.Retry)
    );

    private static (double, double)[] Draw()
    {
        var random = new Random(1);
        var points = new (double, double)[Count];
        for (int point = 0; point < Count; point++)
        {
            double traffic = 60 + 40 * random.NextDouble();
            double retry = 0.05 + 0.15 * random.NextDouble();
            points[point] = (traffic, retry);
        }

        return points;
    }
}
