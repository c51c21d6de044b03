namespace JacksonDsl.Tests.Manual;

public class SampleTests
{
    private static readonly Dictionary<string, string> Expected = new()
    {
        // The first and the last are figures of the cases: checkout with five workers, and the repair shop with one
        // mechanic.
        ["Checkout"] = "response time to 31.1 ms",
        ["Autoscaler"] = "Scaling by the hour costs",
        ["CallCentre"] = "is not met",
        ["LaunchRisk"] = "Slower than 50 ms",
        ["Limiter"] = "PermitLimit  QueueLimit",
        ["MixedWorkload"] = "exports take 33.75% of the cores", // 3 x 20 x 0.045 / 8
        ["RepairShop"] = "7.03    20.3 h",
    };

    public static TheoryData<string> Samples =>
        [.. Directory.GetDirectories(Repository.PathOf("samples")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Samples))]
    [Trait("Category", "Slow")]
    public void A_sample_runs(string name)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        using var workspace = new Workspace();
        (int status, string output) = workspace.Run(
            "dotnet",
            [Repository.PathOf($"samples/{name}/bin/{configuration}/net8.0/{name}.dll")],
            ("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1")
        );
        Assert.Equal(0, status);
        Assert.Contains(Expected[name], output, StringComparison.Ordinal);
    }
}
