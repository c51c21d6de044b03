namespace JacksonDsl.Benchmarks;

/// <summary>Arguments that change on every call and keep the mesh networks stable.</summary>
internal static class Inputs
{
    public const int Count = 1024;

    public static readonly (double Traffic, double Retry)[] Points = Draw();

    private static (double, double)[] Draw()
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(0, Count)
                .Select(_ => (60 + 40 * random.NextDouble(), 0.05 + 0.15 * random.NextDouble())),
        ];
    }
}
