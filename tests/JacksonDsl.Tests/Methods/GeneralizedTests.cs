using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Methods;

public class GeneralizedTests
{
    public static TheoryData<string> Known => Cases.In("generalized");

    public static TheoryData<Approximation> Methods => [.. Enum.GetValues<Approximation>()];

    [Theory]
    [MemberData(nameof(Known))]
    public void Qna_gives_its_known_figure(string name) =>
        Close.Equal(
            (double)Cases.Json(name)["qnaTotalWait"],
            TotalWait(Parsed.Network(Cases.Text(name)).Analyze(Approximation.Qna)),
            3e-6
        );

    [Fact]
    public void On_the_cases_the_default_halves_the_error_of_Qna() =>
        AssertBetterThanQna([
            .. Cases
                .Names("generalized")
                .Select(name =>
                    (Parsed.Network(Cases.Text(name)), (double)Cases.Json(name)["simulated"]["totalWait"]["mean"])
                ),
        ]);

    /// <summary>The benchmarks' accuracy study does the same on hundreds of networks, at a finer precision.</summary>
    [Fact]
    public void On_fresh_networks_it_does_so_too() =>
        AssertBetterThanQna([
            .. Enumerable
                .Range(9_000, 16)
                .Select(seed => Parsed.Network(GeneralizedNetworks.Write(seed)))
                .Select(network =>
                {
                    SimulationResult result = network.Simulate(new() { Precision = 0.03 });
                    return (
                        network,
                        network.NodeNames.Sum(node => result[node].Visits.Mean * result[node].WaitTime.Mean)
                    );
                }),
        ]);

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_lone_node_gives_Pollaczek_Khinchine(Approximation method)
    {
        foreach ((double load, double scv) in new[] { (0.001, 4), (0.3, 0), (0.7, 0.5), (0.9999, 30) })
        {
            NetworkAnalysis analysis = new NetworkBuilder()
                .AddNode("A", Station.WithTime(2, scv: scv))
                .AddSource("A", load / 2)
                .Build()
                .Analyze(method);
            Close.Equal(load * (1 + scv) / (1 - load), analysis[0].WaitTime);
            Close.Equal(load, analysis[0].WaitProbability);
            Assert.Equal((false, method), (analysis.IsExact, analysis.Approximation));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void It_tends_to_the_exact_result_as_every_scv_tends_to_1(Approximation method)
    {
        foreach (
            string name in (string[])
                [
                    "open/checkout",
                    "open/delay",
                    "open/state-dependent",
                    "open/overloaded-loop",
                    "open/warnings",
                    "speed/mesh-10",
                ]
        )
        {
            NetworkAnalysis exact = Parsed.Network(Cases.Text(name)).Analyze();
            NetworkAnalysis near = Parsed
                .Network(
                    System.Text.RegularExpressions.Regex.Replace(
                        Cases.Text(name),
                        "(?m)^(node|source)[^#\n]*",
                        "$0, scv = 1 + 1e-11"
                    )
                )
                .Analyze(method);
            Assert.False(near.IsExact);
            Assert.All(exact.Network.NodeNames, node =>
                Close.Equal(exact[node].ResponseTime, near[node].ResponseTime, 1e-8, name)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Extreme_networks_give_finite_waits(Approximation method)
    {
        var random = new Random(11);
        for (int seed = 0; seed < 120; seed++)
        {
            double[] scvs = seed % 3 == 0 ? [0] : [0, 1e-9, 0.4, 1, 7, 1e3];
            string text = System.Text.RegularExpressions.Regex.Replace(
                new RandomNetwork(seed, 6).Text(),
                "(?m)^(node|source).*",
                line => FormattableString.Invariant($"{line.Value}, scv = {scvs[random.Next(scvs.Length)]}")
            );
            NetworkAnalysis analysis = Parsed
                .Network(
                    text.Replace(
                        "load = 1",
                        "load = " + new[] { "1e-9", "1", "1.1", "30" }[seed % 4],
                        StringComparison.Ordinal
                    )
                )
                .Analyze(method);
            Assert.All(analysis.Network.NodeNames.Select(node => analysis[node]), node =>
                Assert.True(
                    node.WaitTime >= 0
                        && node.WaitProbability is >= 0 and <= 1
                        && double.IsFinite(node.WaitTime) == node.IsStable,
                    text
                )
            );
        }
    }

    [Fact]
    public void Generated_code_and_the_tool_label_the_approximation()
    {
        const string Text = "network N\nparam scv = 4\nnode A: time = 0.5, scv = scv\nsource -> A: 1";
        GeneratedClass network = GeneratedClass.Of(Text);
        Assert.Equal((false, true), ((bool)network.Analyze().IsExact, (bool)network.Analyze(("scv", 1)).IsExact));
        Close.Equal(1.75, network.Analyze().ResponseTime);
        Close.Equal(0.25, network.Call("Sensitivity").Scv, 1e-7);
        Assert.Throws<NotSupportedException>(() => network.Analyze().A.Probability(0));
        Assert.Throws<NotSupportedException>(() => network.Analyze().ResponseTimeQuantile(0.5));
        Assert.Throws<ArgumentException>(() => network.Analyze(("scv", -1)));
        Assert.Contains(
            "approximate (QNA)",
            Jnet.On(Text, "analyze", "--method", "qna").Output,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "by an approximation",
            Project.MessageOf(Project.Of(Text + "\nrequire responseTime < 1").Diagnostics.Single()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Any_service_at_infinite_servers_stays_exact()
    {
        dynamic analysis = GeneratedClass
            .Of(Cases.Text("open/delay").Replace("infinite\n", "infinite, scv = 0\n", StringComparison.Ordinal))
            .Analyze();
        Assert.True(analysis.IsExact);
        Close.Equal((double)Cases.Runs("open/delay").First().Expect["responseTime"], analysis.ResponseTime);
    }

    [Fact]
    public void The_Brownian_model_has_its_known_parameters_and_means()
    {
        BrownianModel model = Parsed
            .Network(
                "network N\nnode A: rate = 2, scv = 0\nnode Wire: time = 9, servers = infinite\nnode B: rate = 2\nsource -> A: 1\nA -> Wire -> B"
            )
            .Brownian();
        Assert.Equal(["A", "B"], model.NodeNames);
        Assert.Equal([-1, 0], model.Drift);
        Assert.Equal([1, 0, 0, 1], model.Covariance.Cast<double>());
        Assert.Equal([1, 0, -1, 1], model.Reflection.Cast<double>());
        Assert.False(model.HasProductForm);
        Close.Equal(0.5, model.StationaryMeans[0], 1e-3);
        Close.Equal(0.75, model.StationaryMeans[1], 1e-3);
    }

    [Fact]
    public void A_Jackson_network_has_the_product_form_and_its_mean_jobs()
    {
        BrownianModel model = Parsed.Network(Cases.Text("open/bolch-7-4")).Brownian();
        Assert.True(model.HasProductForm);
        Assert.All(model.NodeNames.Index(), node =>
            Close.Equal(
                (double)Cases.Runs("open/bolch-7-4").First().Expect["nodes"][node.Item]["meanJobs"],
                model.StationaryMeans[node.Index]
            )
        );
    }

    [Fact]
    public void The_decomposition_gives_the_published_figures()
    {
        static JsonNode Solve(string name) =>
            Jnet.On(Cases.Text("generalized/" + name), "analyze", "--method", "brownian", "--format", "json").Json;
        Assert.All(new[] { 2.471, 11.406, 2.585 }.Zip(Solve("three-stations")["nodes"].AsArray()), pair =>
            Close.Equal(pair.First, (double)pair.Second["responseTime"], 0.01)
        );
        Close.Equal(6.95, (double)Solve("five-stations")["responseTime"], 0.01);
        Close.Equal(10.06, (double)Solve("nine-smooth")["responseTime"] - 5.7, 0.01);
    }

    private static double TotalWait(NetworkAnalysis analysis) =>
        analysis.Network.NodeNames.Sum(node => analysis[node].Visits * analysis[node].WaitTime);

    private static void AssertBetterThanQna((Network Network, double TotalWait)[] simulated)
    {
        double[] Errors(Approximation? method) =>
            [.. simulated.Select(item => Math.Abs(TotalWait(item.Network.Analyze(method)) / item.TotalWait - 1))];
        Assert.InRange(Errors(null).Average(), 0, Errors(Approximation.Qna).Average() / 2);
        Assert.InRange(Errors(null).Max(), 0, 0.25);
    }
}
