namespace JacksonDsl.Tests.Methods;

/// <summary>A constant node keeps up with evenly spaced arrivals at full load, whatever else the network has.</summary>
public class FullLoadWithClassesTests
{
    private const string Full = "node A: time = 1, scv = 0;";

    [Theory]
    [InlineData(Full + "class X;source -> A[X]: 1, scv = 0")]
    [InlineData(Full + "node S: time = 0.5, discipline = sharing;source -> A: 1, scv = 0;A -> S")]
    [InlineData(Full + "class X;class Y;node B: time = 1, scv = 0;source -> B[X]: 1, scv = 0;B[X] -> A[Y]")]
    public void It_is_stable_and_nobody_waits(string text)
    {
        Network network = Parse(text);
        NetworkAnalysis analysis = network.Analyze();
        SimulationResult run = network.Simulate(new SimulationOptions { Precision = 0.05 });

        Assert.Empty(network.GetWarnings());
        Assert.True(analysis.IsStable);
        Assert.Equal(0, analysis["A"].WaitTime);
        Close.Equal(1, analysis["A"].MeanJobs);
        Close.Equal(1, analysis.Throughput);
        Assert.True(run.IsStable);
        Assert.InRange(run["A"].WaitTime.Mean, 0, 1e-6);
    }

    [Theory]
    [InlineData(Full + "class X;source -> A[X]: 1")]
    [InlineData(Full + "class X;source -> A[X]: 1.001, scv = 0")]
    [InlineData(Full + "class X;node B: time = 0.5;source -> B[X]: 1, scv = 0;B -> A")]
    public void Any_randomness_or_excess_makes_it_unstable(string text)
    {
        Assert.False(Parse(text).Analyze()["A"].IsStable);
    }

    [Fact]
    public void An_overload_elsewhere_does_not_change_its_verdict()
    {
        const string text = Full + "class X;node B: time = 2;source -> A[X]: 1, scv = 0;A -> B";
        NetworkAnalysis analysis = Parse(text).Analyze();

        Assert.True(analysis["A"].IsStable);
        Assert.False(analysis["B"].IsStable);
    }

    private static Network Parse(string text) => Parsed.Network(("network N;" + text).Replace(';', '\n'));
}
