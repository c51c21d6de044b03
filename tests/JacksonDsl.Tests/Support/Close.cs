namespace JacksonDsl.Tests.Support;

internal static class Close
{
    /// <summary>A relative comparison, under which 0 and infinity equal only themselves.</summary>
    public static void Equal(double expected, double actual, double tolerance = 1e-9, string what = "value")
    {
        bool isNear = double.IsFinite(expected) && Math.Abs(actual - expected) <= tolerance * Math.Abs(expected);
        if (expected != actual && !isNear)
        {
            Assert.Fail($"{what}: expected {expected:R}, got {actual:R}");
        }
    }
}
