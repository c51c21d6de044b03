using JacksonDsl.Numerics;

namespace JacksonDsl.Tests.Methods;

/// <summary>Open networks with classes, at the edges of their numbers and their names.</summary>
public class ClassEdgeTests
{
    [Fact]
    public void Sources_whose_total_overflows_are_refused()
    {
        Network network = TwoClasses(Station.WithTime(0.1)).AddSource("A[X]", 1e308).AddSource("A[Y]", 1e308).Build();

        var error = Assert.Throws<SolverLimitException>(() => network.Analyze());

        Assert.Contains("beyond 1e308", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_class_without_jobs_has_no_part_in_the_mean_even_if_its_time_overflows()
    {
        NetworkBuilder builder = TwoClasses(Station.WithTime(2, Station.Infinite));
        builder.SetArrivals(1, "X").SetVisits("A[X]", 3);
        builder.SetArrivals(0, "Y").SetVisits("A[Y]", 1e300).SetTime("A[Y]", 1e300);

        Assert.Equal(6, builder.Build().Analyze().ResponseTime);
    }

    [Theory]
    [InlineData("class")]
    [InlineData("arrivals")]
    [InlineData("visits")]
    [InlineData("sharing")]
    [InlineData("discipline")]
    public void A_word_of_classes_is_still_a_name_for_a_node_and_a_parameter(string word)
    {
        Network withNode = Parsed.Network(
            $"network N\nnode {word}: rate = 6\nsource -> {word}: 1\n{word} -> {word}: 0.5"
        );
        Network withParameter = Parsed.Network($"network N\nparam {word} = 2\nnode A: rate = 6\nsource -> A: {word}");

        Close.Equal(2.0 / (6 - 2), withNode.Analyze().ResponseTime);
        Close.Equal(1.0 / (6 - 2), withParameter.Analyze().ResponseTime);
    }

    private static NetworkBuilder TwoClasses(Station station) =>
        new NetworkBuilder().AddClass("X").AddClass("Y").AddNode("A", station);
}
