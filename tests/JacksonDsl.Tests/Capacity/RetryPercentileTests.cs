using System.Text.Json.Nodes;
using JacksonDsl.Methods.Times;
using static System.FormattableString;

namespace JacksonDsl.Tests.Capacity;

/// <summary>Percentiles where jobs come back to a queue.</summary>
public class RetryPercentileTests
{
    public static TheoryData<string> Tails => Cases.In("tails");

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Tails))]
    public void They_are_near_the_simulated_ones(string name)
    {
        NetworkAnalysis analysis = Parsed.Network(Cases.Text(name)).Analyze();
        JsonNode simulated = Cases.Json(name);

        Close.Equal((double)simulated["50%"]["mean"], analysis.ResponseTimeQuantile(0.5), 0.05);
        Close.Equal((double)simulated["90%"]["mean"], analysis.ResponseTimeQuantile(0.9), 0.05);
        Close.Equal((double)simulated["99%"]["mean"], analysis.ResponseTimeQuantile(0.99), 0.05);
        Close.Equal((double)simulated["99.9%"]["mean"], analysis.ResponseTimeQuantile(0.999), 0.1);
    }

    [Theory]
    [InlineData(0.1, 0.9)]
    [InlineData(0.5, 0.1)]
    [InlineData(0.5, 0.5)]
    [InlineData(0.8, 0.8)]
    [InlineData(0.95, 0.95)]
    public void The_range_that_a_warning_assumes_holds_the_exact_one_of_a_single_server(double load, double feedback)
    {
        var exact = new Takacs(load, feedback);
        NetworkAnalysis analysis = exact.Network.Analyze();
        foreach (double level in new[] { 0.1, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999, 0.9999 })
        {
            var range = PercentileError.At(level, analysis.Network, analysis.Nodes);
            Assert.InRange(exact.Quantile(level) / analysis.ResponseTimeQuantile(level), range.Low, range.High);
        }

        Close.Equal(exact.Quantile(0.99), analysis.ResponseTimeQuantile(0.99), 0.07);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_distribution_keeps_the_exact_mean(int seed)
    {
        NetworkAnalysis analysis = Parsed.Network(LoopNetworks.Write(seed)).Analyze();
        double end = analysis.ResponseTimeQuantile(1 - 1e-10);

        // With the time as a fourth power, the points crowd where the tail bends most.
        double Tail(double root) => 4 * Math.Pow(root, 3) * (1 - analysis.ResponseTimeCdf(end * Math.Pow(root, 4)));
        double mean = end * MathNet.Numerics.Integrate.GaussLegendre(Tail, 0, 1, order: 64);
        Close.Equal(analysis.ResponseTime, mean, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Inverting_the_transform_and_following_the_chain_agree(int seed)
    {
        Network network = Parsed.Network(LoopNetworks.Write(seed));
        var model = new JourneyModel(network.Topology);
        model.Load(network.Analyze().Nodes, network.Routing, network.EntryShares());
        model.AddLongWaits(CancellationToken.None);
        JourneyInverter inverter = JourneyInverter.TryCreate(model, CancellationToken.None);
        TimeDistribution chain = Journey.Follow(model, CancellationToken.None);
        foreach (double level in new[] { 0.5, 0.9, 0.99 })
        {
            Close.Equal(chain.Quantile(level), inverter.TryFindQuantile(level, CancellationToken.None).Value, 1e-7);
        }
    }

    /// <summary>The number of sweeps changes along the way, and must leave no step.</summary>
    [Fact]
    public void A_percentile_is_continuous_in_the_feedback()
    {
        const double Step = 0.0002;
        double[] p99 = [.. Enumerable.Range(0, 4_000).Select(index => Loop(index * Step).ResponseTimeQuantile(0.99))];
        for (int index = 1; index < p99.Length - 1; index++)
        {
            double bend = p99[index + 1] - 2 * p99[index] + p99[index - 1];
            Assert.InRange(bend / p99[index], -2e-5, 2e-5);
        }
    }

    [Fact]
    public void With_no_feedback_a_loop_is_an_exact_line()
    {
        NetworkAnalysis line = Loop(0);
        double[] rates = [1 / 0.04 - 1, 1 / 0.06 - 1, 1 / 0.1 - 1];
        double TailOf(double rate) =>
            rates
                .Where(other => other != rate)
                .Aggregate(Math.Exp(-rate), (tail, other) => tail * other / (other - rate));

        Assert.True(line.IsResponseTimeDistributionExact);
        Close.Equal(rates.Sum(TailOf), 1 - line.ResponseTimeCdf(1));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_unit_of_time_changes_nothing(double scale) =>
        Close.Equal(scale * Loop(0.8).ResponseTimeQuantile(0.99), Loop(0.8, scale).ResponseTimeQuantile(0.99));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_plans_bound_is_below_the_percentile_at_any_heavier_load(int seed)
    {
        var definition = Parsed.Definition(LoopNetworks.Write(seed));
        NetworkAnalysis At(double traffic) => definition.Instantiate([traffic]).Network.Analyze();

        TimeDistribution bound = Journey.AtLeast(At(0.9).Network, At(0.9).Nodes, CancellationToken.None);
        foreach (double level in new[] { 0.05, 0.5, 0.99 })
        {
            Assert.InRange(bound.Quantile(level), 0, At(0.9).ResponseTimeQuantile(level) * (1 + 1e-7));
            Assert.InRange(bound.Quantile(level), 0, At(1).ResponseTimeQuantile(level) * (1 + 1e-7));
        }
    }

    [Fact]
    public void A_loop_that_is_too_large_to_follow_keeps_a_wide_margin()
    {
        static double HighestMultiple(int nodes)
        {
            string line = string.Join(" -> ", Enumerable.Range(0, nodes).Select(node => Invariant($"N{node}")));
            IEnumerable<string> pools = Enumerable
                .Range(0, nodes)
                .Select(node => Invariant($"node N{node}: time = 0.3"));
            string back = Invariant($"N{nodes - 1} -> N0: 50%");
            Network ring = Parsed.Network(string.Join('\n', ["network N", "source -> N0: 1", line, back, .. pools]));
            return PercentileError.At(0.99, ring, ring.Analyze().Nodes).High;
        }

        Assert.InRange(HighestMultiple(Meetings.MostNodes), 1, 1.1);
        Assert.InRange(HighestMultiple(Meetings.MostNodes + 1), 1.5, 2.5);
    }

    /// <summary>Its chain is too stiff to follow, and its distribution has a step for each lap.</summary>
    [Fact]
    public void A_long_loop_of_unequal_nodes_has_percentiles()
    {
        const int Nodes = 200;
        var builder = new NetworkBuilder();
        for (int node = 0; node < Nodes; node++)
        {
            builder.AddNode(Invariant($"N{node}"), Station.WithTime(node % 2 == 0 ? 1 : 0.001));
        }

        for (int node = 1; node < Nodes; node++)
        {
            builder.AddRoute(Invariant($"N{node - 1}"), Invariant($"N{node}"), 1);
        }

        NetworkAnalysis ring = builder.AddRoute("N199", "N0", 0.5).AddSource("N0", 0.475).Build().Analyze();

        // A lap takes about 2,000. Half the jobs take one, and the slowest 1% seven or more.
        Assert.InRange(ring.ResponseTimeQuantile(0.99), 6 * 2_000, 8 * 2_000);
        Assert.InRange(ring.ResponseTimeQuantile(0.25), 1_900, 2_100);
        Assert.InRange(ring.ResponseTimeCdf(100), 0, 1e-7);
        Assert.InRange(ring.ResponseTimeCdf(1e6), 1 - 1e-7, 1);
    }

    /// <summary>Nine jobs in ten are done almost at once, so the distribution is flat around p90.</summary>
    [Fact]
    public void An_exact_percentile_keeps_its_digits_where_the_distribution_is_flat()
    {
        NetworkAnalysis line = new NetworkBuilder()
            .AddNode("A", Station.WithRate(1_001))
            .AddNode("B", Station.WithRate(1.1021))
            .AddSource("A", 1)
            .AddRoute("A", "B", 0.1021)
            .Build()
            .Analyze();
        double Above(double time) =>
            0.8979 * Math.Exp(-1_000 * time) + 0.1021 * (1_000 * Math.Exp(-time) - Math.Exp(-1_000 * time)) / 999;

        double exact = MathNet.Numerics.RootFinding.Bisection.FindRoot(time => Above(time) - 0.1, 1e-3, 1, 1e-15);
        Close.Equal(exact, line.ResponseTimeQuantile(0.9));
    }

    [Fact]
    public void A_plan_under_a_percentile_finds_the_best_choice_with_few_evaluations()
    {
        const string Text = """
            network N
            param a = 12, whole, choose = 1..12
            param b = 12, whole, choose = 1..12
            param c = 12, whole, choose = 1..12
            node A: rate = 1 + a / 20
            node B: rate = 1.03 + b / 20
            node C: rate = 1.06 + c / 20
            source -> A: 0.5
            A -> B -> C
            C -> A: 50%
            require quantile(responseTime, 99%) < 110
            minimize a + b + c
            """;
        var definition = Parsed.Definition(Text);
        IEnumerable<double[]> choices = Enumerable
            .Range(0, 12 * 12 * 12)
            .Select(index => new double[] { 1 + index % 12, 1 + index / 12 % 12, 1 + index / 144 });
        bool IsFeasible(double[] choice) =>
            definition.Instantiate(choice).Network.Analyze().ResponseTimeQuantile(0.99) < 110;

        JsonNode plan = Jnet.On(Text, "plan", "--max-evaluations", "400", "--format", "json").Json;
        Assert.Equal(choices.Where(IsFeasible).Min(choice => choice.Sum()), (double)plan["objective"]);
    }

    private static NetworkAnalysis Loop(double feedback, double scale = 1) =>
        new NetworkBuilder()
            .AddNode("A", Station.WithTime(0.04 * scale))
            .AddNode("B", Station.WithTime(0.06 * scale))
            .AddNode("C", Station.WithTime(0.1 * scale))
            .AddSource("A", 1 / scale)
            .AddRoute("A", "B", 1)
            .AddRoute("B", "C", 1)
            .AddRoute("C", "A", feedback)
            .Build()
            .Analyze();
}
