using System.Text.Json.Nodes;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace JacksonDsl.Tests.Capacity;

public class TimeDistributionTests
{
    public static TheoryData<string> Queried => [.. Cases.Names("open", "speed", "closed").Where(HasQueries)];

    [Theory]
    [MemberData(nameof(Queried))]
    public void Queries_give_the_known_values(string name)
    {
        foreach ((Dictionary<string, double> set, JsonObject expect) in Cases.Runs(name))
        {
            foreach ((string query, JsonNode value) in expect["values"]?.AsObject() ?? [])
            {
                Close.Equal(Cases.Number(value), Jnet.Show(Cases.Text(name), query, [.. Jnet.Set(set)]), 1e-9, query);
            }
        }
    }

    [Fact]
    public void Generated_code_gives_them_too()
    {
        dynamic analysis = GeneratedClass.Of(Cases.Text("open/emergency-room")).Analyze();
        JsonNode values = Cases.Figures("open/emergency-room")["values"];
        Close.Equal(
            (double)values["quantile(Treatment.responseTime, 95%)"],
            analysis.Treatment.ResponseTimeQuantile(0.95)
        );
        Close.Equal(0.95, analysis.ResponseTimeCdf((double)values["quantile(responseTime, 95%)"]));
        Assert.True(analysis.IsResponseTimeDistributionExact);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(6, 1e-13)]
    [InlineData(40, 1e-12)]
    [InlineData(1500, 0)]
    public void Equal_and_nearly_equal_rates_give_the_Erlang_distribution(int nodes, double spread)
    {
        Station[] stations = [.. Enumerable.Range(0, nodes).Select(node => Station.WithRate(3 + node * spread))];
        NetworkAnalysis analysis = Line(1, stations);
        double Below(double p) => Gamma.CDF(nodes, 2, analysis.ResponseTimeQuantile(p));
        double Above(double p) => SpecialFunctions.GammaUpperRegularized(nodes, 2 * analysis.ResponseTimeQuantile(p));

        // Each level is compared in its smaller tail, which has all its digits.
        Close.Equal(1e-6, Below(1e-6), 1e-8);
        Close.Equal(0.5, Above(0.5), 1e-8);
        Close.Equal(1 - 0.9999, Above(0.9999), 1e-8);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e12)]
    public void Rates_far_apart_keep_their_digits(double fast)
    {
        double[] rates = [fast, 1, Math.Sqrt(fast)];
        NetworkAnalysis analysis = Line(0, [.. rates.Select(rate => Station.WithRate(rate))]);
        double Above(double time) => rates.Sum(rate => Math.Exp(-rate * time) * WeightInSum(rate, rates));
        Close.Equal(1e-4, Above(analysis.ResponseTimeQuantile(0.9999)), 1e-11);
        Close.Equal(1 - Above(0.01), analysis.ResponseTimeCdf(0.01), 1e-11);
        Assert.Equal(1, analysis.ResponseTimeCdf(1e300));
    }

    /// <summary>With ever more and shorter visits, the server is shared, and the distribution has a limit.</summary>
    [Fact]
    public void A_billion_visits_take_no_longer_than_one()
    {
        NetworkAnalysis analysis = new NetworkBuilder()
            .AddNode("A", Station.WithRate(2))
            .AddSource("A", 1e-9)
            .AddExit("A", 1e-9)
            .AddRestRoute("A", "A")
            .Build()
            .Analyze();
        double nearTheLimit = new Takacs(load: 0.5, feedback: 0.995).Quantile(0.99);
        Close.Equal(1e9 * nearTheLimit, analysis.ResponseTimeQuantile(0.99), 0.05);
    }

    [Theory]
    [InlineData(2.0)]
    [InlineData(2.0 + 1e-11)]
    [InlineData(0.3)]
    [InlineData(2.999)]
    public void A_pool_has_the_mean_of_its_distribution(double arrivals)
    {
        NodeMetrics node = Line(arrivals, Station.WithRate(1, 3))[0];
        double Mean(Func<double, double> cdf) =>
            Integrate.DoubleExponential(time => 1 - cdf(time), 0, 40, 1e-12)
            + Integrate.DoubleExponential(time => 1 - cdf(time), 40, 4e4, 1e-12);
        Close.Equal(node.ResponseTime, Mean(node.ResponseTimeCdf), 1e-7);
        Close.Equal(node.WaitTime, Mean(node.WaitTimeCdf), 1e-7);
        Close.Equal(0.9999, node.WaitTimeCdf(node.WaitTimeQuantile(0.9999)), 1e-12);
    }

    [Theory]
    [InlineData("A -> B -> C -> D", "", true)]
    [InlineData("A -> B: 0.5\nA -> C: 0.5\nC -> D", "", true)]
    [InlineData("source -> B: 1\nA -> C\nB -> C -> D", "", true)]
    [InlineData("source -> B: 1\nA -> C: 0.5\nA -> D: 0.5\nB -> C: 0.5\nB -> D: 0.5", "", true)]
    [InlineData("A -> B -> C -> D", "A D", true)]
    [InlineData("A -> B -> C -> D\nD -> A: 0", "", true)]
    [InlineData("A -> B -> C -> D", "B", false)]
    [InlineData("A -> B: 0.5\nA -> C: 0.5\nB -> D\nC -> D", "", false)]
    [InlineData("A -> B -> C\nB -> D: 0\nA -> C: 0\nC -> C: 0.1", "", false)]
    [InlineData("A -> B -> C -> D\nD -> A: 0.1", "", false)]
    [InlineData("A -> B: 0.5\nA -> C: 0.5\nB -> C -> D", "", false)]
    public void Exactness_follows_overtaking(string routes, string pools, bool isExact)
    {
        string Node(char name)
        {
            int servers = pools.Contains(name) ? 2 : 1;
            return $"node {name}: rate = 9, servers = {servers}\n";
        }

        string nodes = string.Concat("ABCD".Select(Node));
        dynamic analysis = GeneratedClass.Of($"network N\n{nodes}source -> A: 1\n{routes}").Analyze();
        Assert.Equal(isExact, analysis.IsResponseTimeDistributionExact);
    }

    [Fact]
    public void Overload_is_infinite_and_state_dependence_points_to_simulation()
    {
        NetworkAnalysis overloaded = Line(2, Station.WithRate(1));
        Assert.Equal(double.PositiveInfinity, overloaded.ResponseTimeQuantile(0.5));
        Assert.Equal(0, overloaded.ResponseTimeCdf(9));
        Assert.Equal(double.PositiveInfinity, overloaded[0].WaitTimeQuantile(0.5));
        Assert.Equal(0, overloaded[0].WaitTimeCdf(9));

        NetworkAnalysis stateDependent = Line(1, Station.WithRates(2, 3));
        var error = Assert.Throws<NotSupportedException>(() => stateDependent.ResponseTimeQuantile(0.5));
        Assert.Contains("Simulate", error.Message, StringComparison.Ordinal);
    }

    private static NetworkAnalysis Line(double arrivals, params Station[] stations)
    {
        NetworkBuilder builder = new NetworkBuilder().AddNode("N0", stations[0]).AddSource("N0", arrivals);
        for (int node = 1; node < stations.Length; node++)
        {
            builder.AddNode($"N{node}", stations[node]).AddRoute($"N{node - 1}", $"N{node}");
        }

        return builder.Build().Analyze();
    }

    private static bool HasQueries(string name) =>
        Cases.Runs(name).Any(run => run.Expect["values"] is JsonObject { Count: > 0 });

    /// <summary>The weight of one exponential tail in that of a sum of exponentials with distinct rates.</summary>
    private static double WeightInSum(double rate, double[] rates)
    {
        double weight = 1;
        foreach (double other in rates.Where(other => other != rate))
        {
            weight = weight * other / (other - rate);
        }

        return weight;
    }
}
