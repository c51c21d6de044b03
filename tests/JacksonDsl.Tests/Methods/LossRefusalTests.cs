namespace JacksonDsl.Tests.Methods;

/// <summary>A network with losses that no formula solves is told what stands in the way, and what to do.</summary>
public class LossRefusalTests
{
    [Theory]
    [InlineData("arrivals = 2;node A: rate = 1, queueLimit = 2, visits = 2", "has visits", "give routes")]
    [InlineData(
        "class X;class Z: population = 3;node A: rate = 1, queueLimit = 2;node B: rate = 1;source -> A[X]: 1;B[Z] -> B",
        "has a population",
        "jnet simulate"
    )]
    [InlineData(
        "node A: rates = [1, 2], patience = 1;node B: rate = 3;source -> A: 1;A -> B",
        "state-dependent node with 'patience'",
        "jnet simulate"
    )]
    public void The_refusal_has_a_cause_and_a_remedy(string text, string cause, string remedy)
    {
        Network network = Parsed.Network(("network N;" + text).Replace(';', '\n'));

        string message = Assert.Throws<NotSupportedException>(() => network.Analyze()).Message;

        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.Contains(remedy, message, StringComparison.Ordinal);
    }
}
