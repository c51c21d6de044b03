using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using JacksonDsl.Cli.Hosting;

namespace JacksonDsl.Tests.Tool;

public class AnalyzeTests
{
    private static readonly string Checkout = Cases.Text("open/checkout");

    [Theory]
    [MemberData(nameof(Results.KnownAnswerTests.Solved), MemberType = typeof(Results.KnownAnswerTests))]
    public void The_tool_gives_the_known_figures(string name)
    {
        foreach ((Dictionary<string, double> set, JsonObject expect) in Cases.Runs(name))
        {
            Jnet run = Jnet.Run(["analyze", Cases.PathOf(name), "--format", "json", .. Jnet.Set(set)]);
            JsonNode json = run.Json;
            Assert.Equal(0, run.Status);
            Cases.AssertFigures(expect, key => Value(json[key]), (node, key) => Value(json["nodes"][node][key]));
        }

        static object Value(JsonNode node) =>
            node.GetValueKind() == JsonValueKind.Number || node.ToString() == "Infinity"
                ? Cases.Number(node)
                : node.ToString();
    }

    [Theory]
    [InlineData("open/checkout", "traffic=9000/min", "throughput", 150)]
    [InlineData("open/checkout", "HITRATE = 90%", "hitRate", 0.9)]
    [InlineData("open/rework", "inspection=2min", "inspection", 2)]
    [InlineData("open/rework", "inspection=120", "inspection", 2)]
    [InlineData("open/rework", "partsPerHour=6", "network.throughput", 0.1)]
    [InlineData("open/state-dependent", "traffic=600/min", "2 * Db.arrivalRate", 20)]
    public void A_setting_is_read_in_its_unit(string name, string setting, string query, double expected) =>
        Close.Equal(expected, Jnet.Show(Cases.Text(name), query, "--set", setting));

    [Theory]
    [InlineData("table")]
    [InlineData("markdown")]
    public Task The_output_reads_well(string format)
    {
        string[] queries = ["--show", "Db.waitTime", "--show", "bottleneck"];
        Jnet run = Jnet.On(Checkout, "analyze", ["--format", format, "--set", "traffic=150", .. queries]);
        return Verify(run.Output).UseDirectory("Snapshots").UseFileName("analyze-" + format);
    }

    /// <summary>CSV has every digit, so its network is one whose arithmetic is exact.</summary>
    [Fact]
    public Task The_CSV_output_reads_well()
    {
        const string Text = "network N\nparam load = 2\nnode A: rate = 4\nsource -> A: load";
        Jnet run = Jnet.On(Text, "analyze", "--format", "csv", "--show", "-min(load, 3)");
        return Verify(run.Output).UseDirectory("Snapshots").UseFileName("analyze-csv");
    }

    [Theory]
    [InlineData("open/overloaded-loop")]
    [InlineData("open/retry-loop")]
    [InlineData("open/many-servers")]
    [InlineData("speed/mesh-30")]
    public void The_table_fits_80_columns(string name)
    {
        string text = Cases.Text(name).Replace("N1", "AVeryLongNameForTheFirstNodeOfTheNetwork");
        Jnet run = Jnet.On(text, "analyze");

        Assert.NotEmpty(run.Output);
        Assert.All(run.Lines, line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void Colour_is_only_for_a_screen_that_has_it()
    {
        string[] arguments = ["analyze", Cases.PathOf("open/hidden-overload")];
        Jnet plain = Jnet.Run(arguments);
        var screen = new Screen(true, true, 80);
        Jnet coloured = Jnet.Run([], arguments, host => host with { OutputScreen = screen, ErrorScreen = screen });

        Assert.DoesNotContain('\e', plain.Output + plain.Error);
        Assert.Contains('\e', coloured.Output);
        Assert.Contains('\e', coloured.Error);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    public void Output_for_programs_ignores_the_culture(string format)
    {
        string Output() =>
            Jnet.On(Checkout, "analyze", "--format", format, "--show", "0 - responseTime").Output
            + Jnet.On(Checkout, "sweep", "--format", format, "--vary", "traffic=-0.5..0.5:0.5").Output;
        CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
        string swedish = Output();
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.Contains("-0.5", swedish, StringComparison.Ordinal);
        Assert.Equal(Output(), swedish);
    }

    [Fact]
    public void Arguments_that_break_the_network_point_at_the_line()
    {
        Jnet run = Jnet.On(Checkout, "analyze", "--set", "hitRate=90");
        Assert.Equal(1, run.Status);
        Assert.Equal("", run.Output);
        Assert.StartsWith("stdin(13,12): error JNET0202", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Emit_prints_what_the_generator_writes() =>
        Assert.Equal(
            new Project([Checkout], rootNamespace: "Shop").Code,
            Jnet.On(Checkout, "emit", "--namespace", "Shop").Output
        );
}
