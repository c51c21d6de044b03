using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace JacksonDsl.Tests.Methods;

public class GeneralizedTests
{
    public static TheoryData<string> Known => Cases.In("generalized");

    public static TheoryData<Approximation> Methods =>
        [Approximation.TimeScales, Approximation.Qna, Approximation.Brownian];

    [Theory]
    [MemberData(nameof(Known))]
    public void Qna_gives_its_known_figure(string name)
    {
        NetworkAnalysis analysis = Parsed.Network(Cases.Text(name)).Analyze(Approximation.Qna);
        Close.Equal((double)Cases.Json(name)["qnaTotalWait"], TotalWait(analysis), 3e-6);
    }

    [Fact]
    public void On_the_cases_the_default_halves_the_error_of_Qna()
    {
        List<Simulated> simulated = [];
        foreach (string name in Cases.Names("generalized"))
        {
            double totalWait = (double)Cases.Json(name)["simulated"]["totalWait"]["mean"];
            simulated.Add(new Simulated(Parsed.Network(Cases.Text(name)), totalWait));
        }

        AssertBetterThanQna(simulated);
    }

    /// <summary>The benchmarks' accuracy study does the same on hundreds of networks, at a finer precision.</summary>
    [Fact]
    [Trait("Category", "Slow")]
    public void On_fresh_networks_it_does_so_too()
    {
        List<Simulated> simulated = [];
        foreach (int seed in Enumerable.Range(9_000, 16))
        {
            Network network = Parsed.Network(GeneralizedNetworks.Write(seed));
            SimulationResult result = network.Simulate(new() { Precision = 0.03 });
            double totalWait = network.NodeNames.Sum(node => result[node].Visits.Mean * result[node].WaitTime.Mean);
            simulated.Add(new Simulated(network, totalWait));
        }

        AssertBetterThanQna(simulated);
    }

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
            Assert.False(analysis.IsExact);
            Assert.Equal(method, analysis.Approximation);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void It_tends_to_the_exact_result_as_every_scv_tends_to_1(Approximation method)
    {
        string[] names =
        [
            "open/checkout",
            "open/delay",
            "open/state-dependent",
            "open/overloaded-loop",
            "open/warnings",
            "speed/mesh-10",
        ];
        foreach (string name in names)
        {
            string text = Cases.Text(name);
            string nearText = Regex.Replace(text, "(?m)^(node|source)[^#\n]*", "$0, scv = 1 + 1e-11");
            NetworkAnalysis exact = Parsed.Network(text).Analyze();
            NetworkAnalysis near = Parsed.Network(nearText).Analyze(method);

            Assert.False(near.IsExact);
            foreach (string node in exact.Network.NodeNames)
            {
                Close.Equal(exact[node].ResponseTime, near[node].ResponseTime, 1e-8, name);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    [Trait("Category", "Slow")]
    public void Extreme_networks_give_finite_waits(Approximation method)
    {
        var random = new Random(11);
        string[] loads = ["1e-9", "1", "1.1", "30"];
        for (int seed = 0; seed < 120; seed++)
        {
            double[] scvs = seed % 3 == 0 ? [0] : [0, 1e-9, 0.4, 1, 7, 1e3];
            string AddScv(Match line) =>
                FormattableString.Invariant($"{line.Value}, scv = {scvs[random.Next(scvs.Length)]}");

            string text = Regex.Replace(new RandomNetwork(seed, 6).Text(), "(?m)^(node|source).*", AddScv);
            text = text.Replace("load = 1", "load = " + loads[seed % loads.Length], StringComparison.Ordinal);
            NetworkAnalysis analysis = Parsed.Network(text).Analyze(method);
            foreach (string name in analysis.Network.NodeNames)
            {
                NodeMetrics node = analysis[name];
                Assert.True(node.WaitTime >= 0, text);
                Assert.True(node.WaitProbability is >= 0 and <= 1, text);
                Assert.True(double.IsFinite(node.WaitTime) == node.IsStable, text);
            }
        }
    }

    [Fact]
    public void Generated_code_and_the_tool_label_the_approximation()
    {
        const string Text = "network N\nparam scv = 4\nnode A: time = 0.5, scv = scv\nsource -> A: 1";
        GeneratedClass network = GeneratedClass.Of(Text);
        Assert.False(network.Analyze().IsExact);
        Assert.True(network.Analyze(("scv", 1)).IsExact);
        Close.Equal(1.75, network.Analyze().ResponseTime);
        Close.Equal(0.25, network.Call("Sensitivity").Scv, 1e-7);
        Assert.Throws<NotSupportedException>(() => network.Analyze().A.Probability(0));
        Assert.Throws<NotSupportedException>(() => network.Analyze().ResponseTimeQuantile(0.5));
        Assert.Throws<ArgumentException>(() => network.Analyze(("scv", -1)));

        Jnet run = Jnet.On(Text, "analyze", "--method", "qna");
        Assert.Contains("approximate (QNA)", run.Output, StringComparison.Ordinal);

        Project failing = Project.Of(Text + "\nrequire responseTime < 1");
        Assert.Contains("by an approximation", failing.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_service_at_infinite_servers_stays_exact()
    {
        string text = Cases.Text("open/delay").Replace("infinite\n", "infinite, scv = 0\n", StringComparison.Ordinal);
        Assert.Contains("scv = 0", text, StringComparison.Ordinal);

        dynamic analysis = GeneratedClass.Of(text).Analyze();
        Assert.True(analysis.IsExact);
        Close.Equal((double)Cases.Figures("open/delay")["responseTime"], analysis.ResponseTime);
    }

    [Fact]
    public void The_Brownian_model_has_its_known_parameters_and_means()
    {
        const string Text = """
            network N
            node A: rate = 2, scv = 0
            node Wire: time = 9, servers = infinite
            node B: rate = 2
            source -> A: 1
            A -> Wire -> B
            """;
        BrownianModel model = Parsed.Network(Text).Brownian();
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

        JsonObject known = Cases.Figures("open/bolch-7-4")["nodes"].AsObject();
        Assert.Equal(known.Count, model.NodeNames.Count);
        foreach ((int index, string node) in model.NodeNames.Index())
        {
            Close.Equal((double)known[node]["meanJobs"], model.StationaryMeans[index]);
        }
    }

    [Fact]
    public void The_decomposition_gives_the_published_figures()
    {
        static JsonNode Solve(string name) =>
            Jnet.On(Cases.Text("generalized/" + name), "analyze", "--method", "brownian", "--format", "json").Json;

        JsonNode threeStations = Solve("three-stations")["nodes"];
        Close.Equal(2.471, (double)threeStations[0]["responseTime"], 0.01);
        Close.Equal(11.406, (double)threeStations[1]["responseTime"], 0.01);
        Close.Equal(2.585, (double)threeStations[2]["responseTime"], 0.01);
        Close.Equal(6.95, (double)Solve("five-stations")["responseTime"], 0.01);
        Close.Equal(10.06, (double)Solve("nine-smooth")["responseTime"] - 5.7, 0.01);
    }

    private static double TotalWait(NetworkAnalysis analysis) =>
        analysis.Network.NodeNames.Sum(node => analysis[node].Visits * analysis[node].WaitTime);

    private static void AssertBetterThanQna(List<Simulated> simulated)
    {
        double[] errors = [.. simulated.Select(item => item.ErrorOf(method: null))];
        double meanErrorOfQna = simulated.Average(item => item.ErrorOf(Approximation.Qna));
        Assert.InRange(errors.Average(), 0, meanErrorOfQna / 2);
        Assert.InRange(errors.Max(), 0, 0.25);
    }

    private sealed record Simulated(Network Network, double Wait)
    {
        public double ErrorOf(Approximation? method) => Math.Abs(TotalWait(Network.Analyze(method)) / Wait - 1);
    }
}
