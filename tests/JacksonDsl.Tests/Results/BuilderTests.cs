namespace JacksonDsl.Tests.Results;

public class BuilderTests
{
    private static NetworkBuilder TwoNodes =>
        new NetworkBuilder().AddNode("A", Station.WithRate(4)).AddNode("B", Station.WithRate(2)).AddSource("A", 1);

    [Fact]
    public void A_built_network_has_the_known_figures()
    {
        NetworkAnalysis analysis = new NetworkBuilder("RetryLoop")
            .AddNode("Send", Station.WithRate(4))
            .AddNode("Wait", Station.WithRate(2))
            .AddSource("Send", 1e-9)
            .AddExit("Send", 1e-9)
            .AddRestRoute("Send", "Wait")
            .AddRoute("Wait", "Send")
            .Build()
            .Analyze();
        Close.Equal((double)Cases.Figures("open/retry-loop")["responseTime"], analysis.ResponseTime);
    }

    [Fact]
    public void The_builder_applies_the_checks_of_the_build()
    {
        AssertRefused("JNET0201", () => TwoNodes.AddRoute("A", "A", 0.5).AddRoute("A", "B", 0.6).Build());
        AssertRefused("JNET0203", () => TwoNodes.AddExit("A", 0.5).Build());
        AssertRefused("JNET0204", () => TwoNodes.AddRoute("A", "B").AddRoute("B", "A").Build());
        AssertRefused("JNET0205", () => new NetworkBuilder().Build());
        AssertRefused("JNET0103", () => TwoNodes.AddNode("C", default).Build());
        AssertRefused("JNET0103", () => TwoNodes.AddNode("C", Station.WithRates()).Build());
        AssertRefused("JNET0103", () => TwoNodes.AddRoute("A", "B", double.NaN).Build());
        AssertRefused("JNET0102", () => TwoNodes.AddNode("a", Station.WithRate(1)));
        AssertRefused("JNET0101", () => TwoNodes.AddRoute("A", "C"));
        AssertRefused("JNET0104", () => new NetworkBuilder(unit: "m"));

        Network doubtful = TwoNodes.AddRoute("A", "A", 0.9).Build();
        Assert.Equal(["JNET0206", "JNET0301"], doubtful.GetWarnings().Select(warning => warning[..8]));
    }

    [Fact]
    public void A_network_does_not_change_with_its_builder_or_its_arrays()
    {
        double[] rates = [2];
        NetworkBuilder builder = new NetworkBuilder().AddNode("A", Station.WithRates(rates)).AddSource("A", 1);
        Network network = builder.Build();
        builder.AddRoute("A", "A", 0.4);
        rates[0] = 9;
        Close.Equal(1, network.Analyze().ResponseTime);
    }

    private static void AssertRefused(string id, Func<object> build) =>
        Assert.StartsWith(id, Assert.Throws<ArgumentException>(build).Message, StringComparison.Ordinal);
}
