namespace JacksonDsl.Benchmarks;

/// <summary>Calls each mesh from a loop of its own, as a user's code would.</summary>
internal static class Meshes
{
    public static double SumOfResponseTimes(int nodes, (double Traffic, double Retry)[] points) =>
        nodes switch
        {
            3 => Sum<Small>(points),
            10 => Sum<Medium>(points),
            30 => Sum<Large>(points),
            _ => throw NoneWith(nodes),
        };

    public static ArgumentOutOfRangeException NoneWith(int nodes) =>
        new(nameof(nodes), nodes, "No mesh has this size.");

    private static double Sum<TMesh>((double Traffic, double Retry)[] points)
        where TMesh : struct, IMesh
    {
        double sum = 0;
        foreach ((double traffic, double retry) in points)
        {
            sum += TMesh.ResponseTime(traffic, retry);
        }

        return sum;
    }

    private interface IMesh
    {
        static abstract double ResponseTime(double traffic, double retry);
    }

    private readonly struct Small : IMesh
    {
        public static double ResponseTime(double traffic, double retry) => Mesh3.Analyze(traffic, retry).ResponseTime;
    }

    private readonly struct Medium : IMesh
    {
        public static double ResponseTime(double traffic, double retry) => Mesh10.Analyze(traffic, retry).ResponseTime;
    }

    private readonly struct Large : IMesh
    {
        public static double ResponseTime(double traffic, double retry) => Mesh30.Analyze(traffic, retry).ResponseTime;
    }
}
