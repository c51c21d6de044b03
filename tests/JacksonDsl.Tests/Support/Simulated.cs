namespace JacksonDsl.Tests.Support;

/// <summary>Runs of small networks, whose lines are written with semicolons between them.</summary>
internal static class Simulated
{
    public static string Text(string lines)
    {
        string header = lines.StartsWith("population", StringComparison.Ordinal) ? "closed network N" : "network N";
        return $"{header};{lines}".Replace(';', '\n');
    }

    public static SimulationResult Run(string lines, long events = 1_000_000) =>
        Parsed.Network(Text(lines)).Simulate(new() { Precision = 0, MaxEvents = events });

    /// <summary>Within twice the 95% interval, which must itself be narrow enough to say something.</summary>
    public static void AssertNear(double expected, Estimate estimate, string what = "")
    {
        string message = $"{what} is {estimate}, and should be {expected}";
        Assert.True(estimate.HalfWidth <= 0.15 * expected, message);
        Assert.True(Math.Abs(estimate.Mean - expected) <= 2 * estimate.HalfWidth + 1e-12, message);
    }
}
