using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Tool;

/// <summary>The commands on networks that lose jobs, and on those that only a simulation answers.</summary>
public class LossToolTests
{
    // Erlang B with a load of 3 loses 3/4 of the jobs with one server, 9/17 with two, and 9/26 with three.
    private const string Busy = """
        network Busy
        param calls = 3
        param lines = 1, choose = 1..9
        node Line: rate = 1, servers = lines, queueLimit = 0
        source -> Line: calls

        """;

    private const string Classes = """
        network Two
        class A
        class B
        node Line: rate = 1, queueLimit = 0
        node Free: rate = 5
        source -> Line[A]: 1
        source -> Free[B]: 3

        """;

    private const string Balanced = """
        network Balanced
        param load = 1
        param k = 1, choose = 1..3
        node Door: rate = 4, servers = k
        node Left: rate = 2
        node Right: rate = 2
        source -> Door: load
        Door -> roundRobin(Left, Right): 60%

        """;

    public static TheoryData<string> Drawn => Cases.In("loss");

    [Theory]
    [InlineData("analyze", "markdown", "Lost")]
    [InlineData("analyze", "table", "75%")]
    [InlineData("analyze", "table", "If nothing were lost, Line would saturate")]
    [InlineData("analyze", "csv", "lossProbability,abandonProbability")]
    [InlineData("graph", "svg", ">lost 75%<")]
    [InlineData("graph", "svg", ">no queue<")]
    [InlineData("graph", "dot", "lost0 [label=\"lost 75%\\n2.25/s\"")]
    [InlineData("graph", "mermaid", "n0 --> lost0")]
    public void Losses_are_shown(string command, string format, string expected)
    {
        Jnet run = Jnet.On(Busy, command, "--format", format);

        Assert.Equal(0, run.Status);
        Assert.Contains(expected, run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("overloaded", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("analyze", "--format", "table")]
    [InlineData("analyze", "--format", "json")]
    [InlineData("analyze", "--format", "csv")]
    [InlineData("sweep", "--vary", "calls=0.1..0.2:0.1")]
    [InlineData("graph")]
    [InlineData("report")]
    public void Losses_are_not_mentioned_where_there_can_be_none(string command, params string[] options)
    {
        string plain = Busy.Replace(", queueLimit = 0", "", StringComparison.Ordinal);

        Jnet run = Jnet.On(plain, command, ["--set", "lines=4", .. options]);

        Assert.Equal(0, run.Status);
        Assert.DoesNotMatch(@"(?i)\blos[st]|abandon", run.Output);
    }

    [Fact]
    public void Classes_and_pairs_have_their_losses()
    {
        JsonNode classes = Jnet.On(Classes, "analyze", "--format", "json").Json["classes"];

        Close.Equal(0.5, (double)classes[0]["lossProbability"]);
        Close.Equal(0.5, (double)classes[0]["nodes"][0]["lossProbability"]);
        Assert.Equal(0, (double)classes[1]["lossProbability"]);
        Assert.Matches(@"Line\[A\].* 50%", GeneratedClass.Of(Classes).Model().Analyze().ToString());
    }

    [Fact]
    public void A_sweep_has_a_column_of_losses_and_no_overload()
    {
        Jnet run = Jnet.On(Busy, "sweep", "--vary", "lines=1..2", "--format", "table");

        Assert.Contains("Lost", run.Lines[0], StringComparison.Ordinal);
        Assert.Matches(" 75% +Line +ok$", run.Lines[1]);
        Assert.Matches(@" 52\.9% +Line +ok$", run.Lines[2]);
    }

    [Fact]
    public void A_plan_shows_its_loss()
    {
        JsonNode plan = Jnet.On(
            Busy + "require lossProbability < 40%\nminimize lines",
            "plan",
            "--format",
            "json"
        ).Json;

        Close.Equal(9.0 / 26, (double)plan["lossProbability"]);
    }

    [Theory]
    [InlineData("lossProbability")]
    [InlineData("A.lossProbability")]
    public void A_loss_is_blamed_on_the_node_that_loses(string figure)
    {
        Jnet run = Jnet.On(Classes + $"require {figure} < 1%", "analyze");

        Assert.Contains("Most to blame: 'Line' (50% busy, loses 50% of", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_overloaded_node_is_named_though_another_is_the_bottleneck()
    {
        Jnet run = Jnet.On(Busy + "node Slow: rate = 1\nsource -> Slow: 1.5", "analyze", "--format", "markdown");

        Assert.Contains("Slow is overloaded. If nothing were lost, Line would", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Busy)]
    [InlineData(Classes)]
    public void A_report_shows_loss_against_load(string network)
    {
        Jnet run = Jnet.On(network, "report");

        Assert.Equal(0, run.Status);
        Assert.Contains("<h2>Loss against load</h2>", run.Output, StringComparison.Ordinal);
        Assert.Matches("today: (75|50)%", run.Output);
        Assert.DoesNotContain("NaN", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Drawn))]
    [Trait("Category", "Slow")]
    public void Every_case_is_drawn_and_reported(string name)
    {
        bool isSimulated = (string)Cases.Json(name)["method"] == "simulate";

        string diagram = Jnet.On(Cases.Text(name), "graph").Output;
        string report = Jnet.On(Cases.Text(name), "report").Output;

        GraphTests.AssertLegible(XElement.Parse(diagram));
        Assert.DoesNotContain("NaN", diagram + report, StringComparison.Ordinal);
        Assert.Equal(isSimulated, diagram.Contains("from a simulation", StringComparison.Ordinal));
        Assert.Equal(isSimulated, report.Contains("drawn from a simulation", StringComparison.Ordinal));
        Assert.Contains("Response time against load", report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mermaid", "signalsn0 -.-x|\"cancel\"| n0")]
    [InlineData("mermaid", "n0 -.-x|\"cancel<br/>20%<br/>")]
    [InlineData("mermaid", "out0([\"exit 40%<br/>")]
    [InlineData("dot", "style=dashed, arrowhead=tee")]
    public void A_signal_has_an_arrow_of_its_own(string format, string expected)
    {
        Jnet run = Jnet.On(Cases.Text("loss/signals"), "graph", "--format", format);

        Assert.Contains(expected, run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_balancer_is_a_shape_that_takes_the_whole_route()
    {
        Jnet run = Jnet.On(Balanced, "graph", "--format", "mermaid");

        Assert.Equal(0, run.Status);
        Assert.Matches(@"n0 -->\|""60%<br/>0\.[56]\d*/s""\| via\d", run.Output);
        Assert.Matches(@"via\d\(\[""round robin""\]\)", run.Output);
        Assert.Matches(@"via\d --> n1\s+via\d --> n2", run.Output);
        Assert.Contains("Flows and loads are from a simulation.", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_simulated_report_judges_the_requirements()
    {
        // Door is M/M/1 with a response time of 1/3.
        Jnet run = Jnet.On(Balanced + "require Door.responseTime < 0.2\nrequire Door.responseTime < 0.5", "report");

        Assert.Equal(1, run.Status);
        Assert.Contains("is stable, but misses 1 of 2 requirements", run.Output, StringComparison.Ordinal);
        Assert.Contains("drawn from a simulation", run.Output, StringComparison.Ordinal);
        Assert.Contains("'Door.responseTime < 0.2' is not met", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("sweep", "--vary", "load=1..2:1")]
    [InlineData("plan")]
    public void A_command_that_needs_a_formula_names_the_one_that_does_not(string command, params string[] options)
    {
        Jnet run = Jnet.On(Balanced + "minimize k", command, options);

        Assert.Contains("'jnet simulate'", run.Output + run.Error, StringComparison.Ordinal);
    }
}
