using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Planning;
using JacksonDsl.Queries;
using JacksonDsl.Sensitivity;

namespace JacksonDsl.Tests.Architecture;

/// <summary>Whatever was not written for a feature refuses a network that has it.</summary>
public class FeatureTests
{
    private const string Open = """
        network Open
        param traffic = 1
        node A: rate = 2
        source -> A: traffic
        require A.utilization < 0.9
        """;

    private const string Closed = """
        closed network Closed
        population = 3
        node A: rate = 2
        A -> A
        """;

    private const string Bursty = """
        network Bursty
        node A: rate = 2, scv = 3
        source -> A: 1, scv = 2
        """;

    [Theory]
    [InlineData("node A: rate = 2\nsource -> A: 1", "Sources, Pools")]
    [InlineData("node A: rate = 2, scv = 1\nsource -> A: 1, scv = 1", "Sources, Pools")]
    [InlineData("node A: rate = 2\nsource -> A: 1, scv = 2", "Sources, Pools, GeneralArrivals")]
    [InlineData("node A: rate = 2, scv = 0\nsource -> A: 1", "Sources, Pools, GeneralService")]
    [InlineData("node A: rate = 2 * jobs, upTo = 3\nsource -> A: 1", "Sources, StateDependentRates")]
    [InlineData(
        "node A: rate = 2, servers = infinite, scv = 0\nsource -> A: 1",
        "Sources, InfiniteServers, GeneralDelays"
    )]
    [InlineData("population = 3\nnode A: rate = 2\nA -> A", "Population, Pools")]
    public void A_network_and_its_definition_have_the_features_that_they_use(string body, string expected)
    {
        string header = body.StartsWith("population", StringComparison.Ordinal) ? "closed network N" : "network N";
        string text = $"{header}\n{body}";

        Assert.Equal(expected, Parsed.Network(text).Features.ToString());
        Assert.Equal(expected, Parsed.Definition(text).Features.ToString());
    }

    [Fact]
    public void A_definition_has_the_features_that_other_arguments_would_bring()
    {
        const string Text = "network N\nparam v = 1\nnode A: rate = 2, scv = v\nsource -> A: 1";

        Assert.False(Parsed.Network(Text).Features.HasFlag(Features.GeneralService));
        Assert.True(Parsed.Definition(Text).Features.HasFlag(Features.GeneralService));
    }

    [Fact]
    public void Each_method_refuses_each_feature_that_it_does_not_list()
    {
        Network open = Parsed.Network(Open);
        Features[] features = [.. Enum.GetValues<Features>().Except([Features.None]), UnknownFeature.Flag];
        foreach (Method method in MethodTable.All)
        {
            foreach (Features feature in features)
            {
                Features used = (method.Support.Features & open.Features) | feature;
                var network = new Network(open.Topology, open.Values, open.Routing) { Features = used };
                bool isListed = method.Support.Features.HasFlag(feature);

                // The method for signals looks at the nodes that they go to.
                if (method.Support.Features.HasFlag(Features.Signals))
                {
                    Network sent = Parsed.Network(Open + "\nsource -> A: 1, cancel");
                    network = new(sent.Topology, sent.Values, sent.Routing) { Features = sent.Features | feature };
                }

                // This refusal names the node at fault, so it is tested with a network that has one.
                if (method.Support.Features.HasFlag(Features.Population) && feature == Features.GeneralService)
                {
                    network = Parsed.Network(Closed.Replace("rate = 2", "rate = 2, scv = 3"));
                }

                // A method for losses looks at the nodes that lose jobs.
                if (method.Support.Features.HasFlag(Features.QueueLimits))
                {
                    Network lossy = Parsed.Network(Open.Replace("rate = 2", "rate = 2, queueLimit = 1"));
                    network = new(lossy.Topology, lossy.Values, lossy.Routing) { Features = lossy.Features | feature };
                }

                Assert.True(isListed == (method.FindRefusal(network) is null), $"{method.Support.Name}: {feature}");
            }
        }
    }

    [Theory]
    [InlineData(Open)]
    [InlineData(Closed)]
    [InlineData(Bursty)]
    public void No_method_or_simulation_answers_for_a_new_feature(string text)
    {
        Network network = UnknownFeature.AddTo(Parsed.Network(text));

        AssertRefuses(() => network.Analyze());
        AssertRefuses(() => network.Simulate());
        foreach (
            Approximation approximation in MethodTable
                .All.Select(method => method.Approximation)
                .OfType<Approximation>()
        )
        {
            AssertRefuses(() => network.Analyze(approximation));
        }
    }

    [Fact]
    public void The_Brownian_model_and_the_stability_check_refuse_a_new_feature()
    {
        Network network = UnknownFeature.AddTo(Parsed.Network(Open));

        AssertRefuses(network.Brownian);
        AssertRefuses(network.GetWarnings);
    }

    [Theory]
    [InlineData(Open)]
    [InlineData(Closed)]
    public void A_network_with_a_new_feature_is_not_unrolled(string text)
    {
        NetworkDefinition definition = Parsed.Definition(text);

        Assert.True(Lowerer.Supports(definition));
        Assert.False(Lowerer.Supports(UnknownFeature.AddTo(definition)));
    }

    [Fact]
    public void A_visit_has_no_distribution_at_a_node_with_a_new_feature()
    {
        Assert.Null(VisitTimes.FindObstacle(Features.Pools));
        Assert.NotNull(VisitTimes.FindObstacle(Features.Pools | UnknownFeature.Flag));
    }

    [Fact]
    public void A_plan_assumes_no_bounds_for_a_new_feature()
    {
        NetworkDefinition known = Parsed.Definition(Open);
        Measure utilization = known.Requirements[0].Value;
        Interval Bound(NetworkDefinition definition) =>
            new Envelope(definition, [new(0.5, 1)], Parsed.Network(Open), CancellationToken.None).Of(utilization);

        Assert.Equal(0.5, Bound(known).High);
        Assert.Equal(Interval.NotNegative, Bound(UnknownFeature.AddTo(known)));
    }

    [Fact]
    public void No_slope_is_given_for_a_new_feature()
    {
        NetworkDefinition definition = UnknownFeature.AddTo(Parsed.Definition(Open));
        NetworkInstance instance = definition.Instantiate(definition.Defaults);
        var sensitivities = new Sensitivities(definition, instance, Parsed.Network(Open).Analyze());

        Assert.False(sensitivities.AreExact);
        Assert.Null(sensitivities.Derivative(0).Value);
    }

    [Fact]
    public void A_new_feature_is_not_left_out_of_a_compiled_program_in_silence() =>
        AssertRefuses(() => DefinitionWriter.Write(UnknownFeature.AddTo(Parsed.Definition(Open))));

    [Fact]
    public void A_compiled_program_with_an_unknown_record_asks_for_a_newer_package()
    {
        string text = DefinitionWriter.Write(Parsed.Definition(Open)).TrimEnd() + "\ncapacity 0 10";

        var error = Assert.Throws<InvalidOperationException>(() => DefinitionReader.Read(text));
        Assert.Contains("newer JacksonDsl", error.Message);
    }

    private static void AssertRefuses(Func<object> ask)
    {
        var refusal = Assert.Throws<NotSupportedException>(ask);
        Assert.Contains(FeatureSets.Describe(UnknownFeature.Flag), refusal.Message);
    }
}
