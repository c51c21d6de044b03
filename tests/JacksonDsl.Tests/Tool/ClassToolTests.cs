using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Tool;

/// <summary>Every command and format on networks with classes, sharing or visits.</summary>
public class ClassToolTests
{
    private static readonly string[] ResultFormats = ["table", "json", "csv", "markdown"];

    public static TheoryData<string> Known => Cases.In("classes");

    public static TheoryData<string> Kinds => [.. ClassNetworks.ByKind.Keys];

    [Theory]
    [MemberData(nameof(Known))]
    public void The_tool_gives_the_known_figures_as_answers_and_in_its_own_fields(string name)
    {
        foreach ((Dictionary<string, double> set, JsonObject expect) in Cases.Runs(name))
        {
            JsonObject values = expect["values"].AsObject();
            IEnumerable<string> shown = Jnet.Each("--show", values.Select(value => value.Key));
            Jnet run = Jnet.Run(["analyze", Cases.PathOf(name), "--format", "json", .. Jnet.Set(set), .. shown]);
            JsonNode json = run.Json;

            Assert.Equal(0, run.Status);
            Assert.Equal("exact", (string)json["method"]);
            foreach ((string query, JsonNode value) in values)
            {
                Close.Equal(Cases.Number(value), Cases.Number(json["values"][query]), 1e-9, query);
                Close.Equal(Cases.Number(value), FieldOf(json, query), 1e-9, query);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_command_and_format_answers_without_a_gap(string kind)
    {
        string text = ClassNetworks.ByKind[kind];
        List<string[]> commands =
        [
            ["report"],
        ];
        foreach (string format in ResultFormats)
        {
            commands.Add(["analyze", "--format", format, "--sensitivity"]);
            commands.Add(["sweep", "--format", format, "--vary", "x=2..3:1"]);
        }

        commands.AddRange(
            ((string[])["svg", "dot", "mermaid"]).Select(format => (string[])["graph", "--format", format])
        );
        int status = Jnet.On(text, "check").Status;
        foreach (string[] command in commands)
        {
            Jnet run = Jnet.On(text, command[0], command[1..]);
            Assert.True(run.Status <= status && run.Output.Length > 0, $"{string.Join(' ', command)}: {run.Error}");
            Assert.DoesNotMatch(@"NaN|=""[^""]*Infinity", run.Output + run.Error);
        }

        // JSON writes NaN as null.
        Assert.DoesNotContain("null", Jnet.On(text, "analyze", "--format", "json").Output, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", Parsed.Network(text).Analyze().ToString(), StringComparison.Ordinal);
        Assert.Equal("svg", XElement.Parse(Jnet.On(text, "graph").Output).Name.LocalName);
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("graph")]
    [InlineData("report")]
    public void A_network_without_any_traffic_has_no_gaps(string command)
    {
        Jnet run = Jnet.On(ClassNetworks.Open.Replace("[Dear]: 1", "[Dear]: x / 2"), command, "--set", "x=0");
        Assert.Contains("Dear", run.Output, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity", run.Output);
    }

    [Theory]
    [InlineData("open", true)]
    [InlineData("closed", true)]
    [InlineData("mixed", true)]
    [InlineData("visits", true)]
    [InlineData("no product form", true)]
    [InlineData("unnamed", false)]
    [InlineData("unnamed visits", false)]
    [InlineData("closed visits", false)]
    public void Classes_are_shown_where_they_are_declared_and_only_there(string kind, bool hasClasses)
    {
        string text = ClassNetworks.ByKind[kind];
        List<string> outputs = [Parsed.Network(text).Analyze().ToString()];
        foreach (string format in ResultFormats)
        {
            outputs.Add(Jnet.On(text, "analyze", "--format", format).Output);
            outputs.Add(Jnet.On(text, "plan", "--format", format).Output);
        }

        string report = Jnet.On(text, "report").Output;
        outputs.Add(Regex.Replace(report, "<style>.*?</style>|<[^>]*>", "", RegexOptions.Singleline));

        Assert.All(outputs, Assert.NotEmpty);
        Assert.All(outputs, output => Assert.Equal(hasClasses, Regex.IsMatch(output, "[Cc]lass")));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("markdown")]
    public Task The_output_reads_well(string format) =>
        Verify(Jnet.On(ClassNetworks.Open, "analyze", "--format", format).Output)
            .UseDirectory("Snapshots")
            .UseFileName("classes-" + format);

    [Fact]
    public void A_class_has_only_the_figures_that_it_can_and_the_nodes_that_it_visits()
    {
        JsonNode classes = Jnet.On(ClassNetworks.Open, "analyze", "--format", "json").Json["classes"];

        Assert.Equal(["name", "throughput", "meanJobs", "responseTime", "nodes"], KeysOf(classes[0]));
        Assert.Equal(["name", "meanJobs", "nodes"], KeysOf(classes[2]));
        Assert.Equal("Cpu", (string)Assert.Single(classes[0]["nodes"].AsArray())["name"]);
        Close.Equal(0.875 + 1 + 0.5 * 0.25, (double)classes[1]["responseTime"]);
    }

    [Fact]
    public void CSV_has_a_row_for_each_class_and_pair()
    {
        Jnet run = Jnet.On(ClassNetworks.Open, "analyze", "--format", "csv");
        string[] kinds = ["network", "node", "node", "class", "class", "class", "pair", "pair", "pair", "pair"];

        Assert.Equal(kinds, Column(run, "kind"));
        Assert.Equal(["Cpu[Cheap]", "Cpu[Dear]", "Disk[Dear]", "Cpu[Receipt]"], Column(run, "name")[6..]);
        Assert.Equal(["Cpu", "Cpu", "Disk", "Cpu"], Column(run, "node")[6..]);
        Assert.Equal(["Cheap", "Dear", "Receipt", "Cheap", "Dear", "Dear", "Receipt"], Column(run, "class")[3..]);
        Assert.Equal("", Column(run, "responseTime")[5]);
        Close.Equal(0.875, Number(Column(run, "responseTime")[7]));
    }

    [Fact]
    public void A_sweep_has_each_response_time_once_and_keeps_its_columns_at_an_invalid_point()
    {
        Jnet run = Jnet.On(ClassNetworks.Open, "sweep", "--vary", "x=-1..2:3", "--show", "Dear.responseTime");
        string[] headings = run.Lines[0].Split(',');

        Assert.Equal(
            ["Cheap.responseTime", "Dear.responseTime"],
            headings.Where(heading => heading.EndsWith(".responseTime", StringComparison.Ordinal))
        );
        Assert.Contains("JNET", Column(run, "message")[0], StringComparison.Ordinal);
        Close.Equal(0.25, Number(Column(run, "Cheap.responseTime")[1]));
    }

    [Fact]
    public void A_sweep_goes_on_past_a_point_without_product_form()
    {
        string text = ClassNetworks.Visits + "node Cpu[Read]: time = 0.005 * x, visits = 3";
        text = text.Replace("node Cpu[Read]: visits = 3\n", "");
        Jnet run = Jnet.On(text, "sweep", "--vary", "x=1..3:1");

        Assert.Equal(["unsolved", "ok", "unsolved"], Column(run, "status"));
        Assert.Contains("give routes", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("no product form", "timescales", "Times and job counts are approximate (time-scale method). 'jnet")]
    [InlineData("overloaded", "classshares", "The figures at After, and the totals that rest on them, are approximate")]
    [InlineData("visits, overloaded", "classshares", "visit counts do not say which nodes come after")]
    public void A_caveat_is_true_of_its_method(string kind, string method, string caveat)
    {
        string text = ClassNetworks.ByKind[kind];
        string page = Jnet.On(text, "analyze", "--format", "markdown").Output;

        Assert.Equal(method, (string)Jnet.On(text, "analyze", "--format", "json").Json["method"]);
        Assert.Contains(caveat, page, StringComparison.Ordinal);
        Assert.Equal(method == "timescales", page.Contains("simulate", StringComparison.Ordinal));
    }

    [Fact]
    public void Linearizer_makes_throughputs_approximate_and_visits_cannot_be_simulated()
    {
        IEnumerable<string> classes = Enumerable
            .Range(0, 12)
            .Select(index =>
                $"class C{index}: population = 40, reference = A\n"
                + $"node A[C{index}]: visits = 1\nnode B[C{index}]: visits = {1 + index}\n"
                + $"node D[C{index}]: visits = {12 - index}\n"
            );
        string text =
            "closed network N\nnode A: time = 5\nnode B: time = 1\nnode D: time = 1\n"
            + string.Concat(classes)
            + "require C0.throughput > 0.001";
        Jnet run = Jnet.On(text, "analyze", "--format", "markdown");

        Assert.Contains("Throughputs, utilizations, times and job counts are approximate (Linearizer).", run.Lines);
        Assert.DoesNotContain("simulate", run.Output + run.Error, StringComparison.Ordinal);
        Assert.Equal("linearizer", (string)Jnet.On(text, "analyze", "--format", "json").Json["method"]);
    }

    [Theory]
    [InlineData("open", "Cheap.responseTime < 0.001", "'Cpu' (100% of the time of 'Cheap', 60% busy).")]
    [InlineData("open", "Receipt.meanJobs < 0.01", "'Cpu' (100% of the jobs of 'Receipt', 60% busy).")]
    [InlineData("open", "Cpu[Dear].utilization < 1%", "'Cpu' (60% busy, 35% with 'Dear').")]
    [InlineData("visits", "Read.throughput > 9", "'Cpu' (15% busy).")]
    [InlineData("visits", "Write.responseTime < 0.001", "'Disk' (86.3% of the time of 'Write', 40% busy).")]
    [InlineData("overloaded", "Aside.responseTime < 0.001", "'Apart' (100% of the time of 'Aside', 50% busy).")]
    [InlineData("overloaded", "One.responseTime < 1", "'Gate' (4/s arrive and it handles 2/s).")]
    [InlineData("closed", "Clerk.throughput > 9", "'Cpu' (100% of the time of 'Clerk', ")]
    public void The_blame_falls_on_the_nodes_of_the_class(string kind, string requirement, string blamed)
    {
        Jnet run = Jnet.On($"{ClassNetworks.ByKind[kind]}require {requirement}", "check");
        Assert.Contains("Most to blame: " + blamed, run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("open", "Arrivals can grow by 66.7%, to 5/s, before Cpu saturates. That is for today's mix")]
    [InlineData("mixed", "Arrivals can grow 5-fold, to 10/s, before Cpu saturates. Closed classes give way")]
    [InlineData("closed", "the rate at which Cpu saturates. That is for today's mix of classes.")]
    [InlineData("closed, all empty", "The population is 0, so no node is in use.")]
    public void The_headroom_is_true_of_the_kind_of_network(string kind, string sentence) =>
        Assert.Contains(sentence, Parsed.Network(ClassNetworks.ByKind[kind]).Analyze().ToString());

    [Fact]
    public void Arrivals_that_meet_no_queue_do_not_hide_the_queues_of_closed_classes()
    {
        string text = ClassNetworks.Mixed.Replace("Cpu: time = 0.1", "Cpu: time = 0.1, servers = infinite");
        Assert.Contains("Arrivals cannot saturate a node", Parsed.Network(text).Analyze().ToString());
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Two_hundred_classes_at_five_hundred_nodes_stay_readable_and_complete()
    {
        string text = ClassNetworks.Line(classes: 200, nodes: 500);
        Jnet table = Jnet.On(text, "analyze");
        Jnet csv = Jnet.On(text, "analyze", "--format", "csv");
        JsonNode last = Jnet.On(text, "analyze", "--format", "json").Json["classes"][199];

        Assert.InRange(table.Lines.Length, 180, 210);
        Assert.Contains("top 60 of 100,000", table.Output, StringComparison.Ordinal);
        Assert.Equal(2 + 500 + 200 + 100_000, csv.Lines.Length);
        Assert.Equal(500, last["nodes"].AsArray().Count);
        Close.Equal(500.0 / 200, (double)last["responseTime"]);
        Assert.Contains("first 6 of 200", Jnet.On(text, "sweep", "--vary", "x=1..1:1", "--format", "table").Lines[0]);
        Assert.InRange(Jnet.On(text, "report").Output.Length, 10_000, 400_000);
    }

    private static string[] KeysOf(JsonNode json) => [.. json.AsObject().Select(field => field.Key)];

    private static double Number(string cell) => (double)JsonNode.Parse(cell);

    private static string[] Column(Jnet csv, string heading) =>
        [.. csv.Column(Array.IndexOf(csv.Lines[0].Split(','), heading))];

    /// <summary>
    /// Finds a query's figure among the fields. A class has no entry for a node that it never visits.
    /// </summary>
    private static double FieldOf(JsonNode json, string query)
    {
        static JsonNode Named(JsonNode list, string name) =>
            list?.AsArray().SingleOrDefault(item => (string)item["name"] == name);

        string[] parts = query.Split(['[', ']', '.'], StringSplitOptions.RemoveEmptyEntries);
        JsonNode owner = parts.Length switch
        {
            1 => json,
            2 => Named(json["nodes"], parts[0]) ?? Named(json["classes"], parts[0]),
            _ => Named(Named(json["classes"], parts[1])["nodes"], parts[0]),
        };
        return owner is null ? 0 : Cases.Number(owner[parts[^1]]);
    }
}
