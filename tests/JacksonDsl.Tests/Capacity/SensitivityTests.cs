using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Capacity;

public class SensitivityTests
{
    private const string Functions = """
        network N
        param x = 1.3
        param y = 0.4
        param work = 150ms
        node A: rate = 9/s * sqrt(x) + exp(y) * 1/s, servers = 30
        node B: time = work * max(x^y, y) / (1 - -log(x)), servers = ceil(2 * x)
        source -> A: min(x, 2) * 5/s
        source -> B: y^3 * 1/s
        A -> B: y
        A -> exit: rest
        B -> A: 1 - y
        """;

    [Theory]
    [InlineData(Functions, "x=1.3 y=0.4 work=150")]
    [InlineData("open/checkout", "traffic=150 hitRate=0.7")]
    [InlineData("open/rework", "parts=9 inspection=150 defects=0.2")]
    [InlineData("open/state-dependent", "traffic=40 contention=0.08")]
    [InlineData("open/many-servers", "calls=140")]
    [InlineData("speed/mesh-30", "traffic=100 retry=0.2")]
    public void Slopes_agree_with_finite_differences(string network, string settings)
    {
        string text = network.Contains('\n') ? network : Cases.Text(network);
        Dictionary<string, double> arguments = [];
        foreach (string setting in settings.Split(' '))
        {
            string[] sides = setting.Split('=');
            arguments[sides[0]] = double.Parse(sides[1], CultureInfo.InvariantCulture);
        }
        AssertSlopes(text, GeneratedClass.Of(text), arguments);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void They_agree_on_random_networks()
    {
        string[] texts = [.. Enumerable.Range(100, 25).Select(seed => new RandomNetwork(seed).Text($"Random{seed}"))];
        Assembly assembly = new Project(texts).Load();
        Dictionary<string, double> arguments = new()
        {
            ["load"] = 0.9,
            ["scale"] = 0.8,
            ["slow"] = 0.95,
        };
        foreach ((int index, string text) in texts.Index())
        {
            var network = new GeneratedClass(assembly.GetType($"Random{100 + index}"));
            AssertSlopes(text, network, arguments);
        }
    }

    [Fact]
    public void At_the_edge_of_what_is_valid_the_slope_is_one_sided()
    {
        const string Text = """
            network N
            param share = 1
            param load = 1
            node A: rate = 9
            node B: rate = 3
            node C: rates = [2, 5]
            source -> A: load
            A -> B: share
            A -> C: rest
            """;

        // With no load the response time is 1/9 + share/3 + (1 - share)/2, and each single server adds load/rate^2.
        foreach (string text in (string[])[Text, Text.Replace("rates = [2, 5]", "rate = 2", StringComparison.Ordinal)])
        {
            dynamic slopes = GeneratedClass.Of(text).Call("Sensitivity", ("load", 0));
            Close.Equal(1.0 / 3 - 0.5, slopes.Share);
            Close.Equal(1.0 / 81 + 1.0 / 9, slopes.Load);
        }
    }

    [Fact]
    public void A_whole_parameter_gives_the_effect_of_one_more_and_the_tool_ranks_by_elasticity()
    {
        GeneratedClass checkout = GeneratedClass.Of(Cases.Text("open/checkout"));
        double known = (double)Cases.Runs("open/checkout").ElementAt(1).Expect["responseTime"];
        Close.Equal(
            known - checkout.Analyze(("traffic", 150)).ResponseTime,
            checkout.Call("Sensitivity", ("traffic", 150)).Workers
        );
        Assert.Throws<InvalidOperationException>(() => checkout.Call("Sensitivity", ("traffic", 900)));

        Jnet run = Jnet.On(Cases.Text("open/checkout"), "analyze", "--sensitivity", "--format", "json");
        JsonObject ranking = run.Json["sensitivity"].AsObject();
        double[] sizes = [.. ranking.Select(effect => Math.Abs((double)effect.Value["elasticity"]))];
        Assert.Equal(3, sizes.Length);
        Assert.Equal(sizes.OrderDescending(), sizes);
    }

    [Theory]
    [InlineData("time = 0.015, servers = ceil(traffic / 50), scv = 2", "time = 0.015, servers = 2, scv = 2")]
    [InlineData("time = 0.015, servers = traffic / 50, scv = 2", "time = 0.015, servers = 2, scv = 2")]
    [InlineData("rate = 150 * floor(traffic / 100), scv = 2", "rate = 150, scv = 2")]
    [InlineData("rate = 70 * jobs, upTo = traffic / 50, scv = 2", "rate = 70, servers = 2, scv = 2")]
    [InlineData("rate = 70 * ceil(jobs * 100 / traffic), upTo = 2, scv = 2", "rate = 70, servers = 2, scv = 2")]
    public void A_numerical_slope_holds_every_step(string stepped, string held)
    {
        static GeneratedClass With(string keys) =>
            GeneratedClass.Of($"network N\nparam traffic = 100.0\nnode A: {keys}\nsource -> A: traffic");

        GeneratedClass plain = With(held);
        double above = plain.Analyze(("traffic", 100.01)).ResponseTime;
        double below = plain.Analyze(("traffic", 99.99)).ResponseTime;
        Close.Equal((above - below) / 0.02, With(stepped).Call("Sensitivity").Traffic, 1e-5);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-13)]
    public void A_slope_keeps_its_digits_however_small_the_parameter_is(double share)
    {
        const string Text = """
            network N
            param p = 0.1
            node A: time = 0.5, scv = 2
            node B: time = 10, servers = infinite
            source -> A: 1
            A -> B: p
            """;
        Close.Equal(10, GeneratedClass.Of(Text).Call("Sensitivity", ("p", share)).P, 1e-5);
    }

    /// <summary>Two jobs at two equal servers spend 3 service times on a cycle.</summary>
    [Fact]
    public void It_holds_the_population_too()
    {
        const string Text = """
            closed network N
            param t = 1
            population = floor(2 * t)
            node A: time = t
            node B: time = t
            A -> B -> A
            """;
        Close.Equal(3, GeneratedClass.Of(Text).Call("Sensitivity").T, 1e-7);
    }

    [Theory]
    [InlineData(
        """
            closed network N
            param p = 0.5
            population = 2
            node A: rate = 1
            node B: rate = 1
            A -> B: p
            A -> A: 0.5
            B -> A
            """
    )]
    [InlineData(
        """
            network N
            param p = 0
            node A: time = 0.9, scv = p
            node B: time = 0.9, scv = 0
            source -> A: 1
            A -> B
            """
    )]
    public void Where_no_difference_can_be_taken_no_slope_is_given(string text)
    {
        Exception error = Assert.Throws<NotSupportedException>(() => GeneratedClass.Of(text).Call("Sensitivity"));
        Assert.Contains("no slope by 'p'", error.Message, StringComparison.Ordinal);
        Assert.Null(Jnet.On(text, "analyze", "--sensitivity", "--format", "json").Json["sensitivity"]["p"]["slope"]);
        Assert.Contains("no slope here", Jnet.On(text, "analyze", "--sensitivity").Output, StringComparison.Ordinal);
    }

    private static void AssertSlopes(string text, GeneratedClass network, Dictionary<string, double> arguments)
    {
        object slopes = network.Call("Sensitivity", AsPairs(arguments));
        Jnet run = Jnet.On(text, "analyze", ["--sensitivity", "--format", "json", .. Jnet.Set(arguments)]);
        JsonNode tool = run.Json["sensitivity"];
        foreach (string name in arguments.Keys)
        {
            double generated = ReadSlope(slopes, name);
            Close.Equal(FivePointSlope(network, arguments, name), generated, 1e-7, name);
            Close.Equal(generated, (double)tool[name]["slope"], 1e-11, name);
        }
    }

    private static double FivePointSlope(GeneratedClass network, Dictionary<string, double> arguments, string name)
    {
        double step = 1e-4 * arguments[name];
        return (8 * (Time(1) - Time(-1)) - (Time(2) - Time(-2))) / (12 * step);

        double Time(int steps)
        {
            Dictionary<string, double> moved = new(arguments);
            moved[name] += steps * step;
            return network.Model(AsPairs(moved)).Analyze().ResponseTime;
        }
    }

    /// <summary>The property may have a unit after the parameter's name.</summary>
    private static double ReadSlope(object slopes, string name)
    {
        PropertyInfo[] properties = slopes.GetType().GetProperties();
        PropertyInfo slope = properties.Single(item => item.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        return (double)slope.GetValue(slopes);
    }

    private static (string, double)[] AsPairs(Dictionary<string, double> arguments) =>
        [.. arguments.Select(pair => (pair.Key, pair.Value))];
}
