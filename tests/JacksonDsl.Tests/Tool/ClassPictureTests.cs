using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Tool;

/// <summary>The diagram and the report of networks with classes, sharing or visits.</summary>
public class ClassPictureTests
{
    public static TheoryData<string> Drawn => Cases.In("classes");

    [Theory]
    [MemberData(nameof(Drawn))]
    public void Every_case_is_drawn_legibly(string name) =>
        GraphTests.AssertLegible(XElement.Parse(Jnet.On(Cases.Text(name), "graph").Output));

    [Fact]
    public void Long_names_of_classes_are_drawn_legibly() =>
        GraphTests.AssertLegible(XElement.Parse(Jnet.On(ClassNetworks.Awkward, "graph").Output));

    [Theory]
    [InlineData("open", "dot", "inn0c1 [label=\"source\\nDear\\n1/s\"")]
    [InlineData("open", "dot", "n1 -> n0 [label=\" Dear → Receipt\\n 50%\\n 0.5/s\"")]
    [InlineData("open", "dot", "style=dashed")]
    [InlineData("open", "mermaid", "n1 -.->|\"Dear → Receipt<br/>50%<br/>0.5/s\"| n0")]
    [InlineData("open", "mermaid", "out0c2([\"exit 100%<br/>Receipt<br/>0.5/s\"])")]
    [InlineData("open", "svg", ">Dear → Receipt<")]
    [InlineData("open", "svg", ">1 shared server<")]
    [InlineData("closed", "svg", ">reference of Clerk<")]
    [InlineData("visits", "mermaid", "visits0 -.->|\"Read<br/>3 visits<br/>6/s\"| n0")]
    [InlineData("closed visits", "svg", ">27 visits<")]
    [InlineData("overloaded", "svg", ">200% of capacity<")]
    [InlineData("overloaded", "dot", "Some flows and loads are approximate.")]
    public void A_diagram_says_it_in_words(string kind, string format, string expected) =>
        Assert.Contains(expected, Graph(ClassNetworks.ByKind[kind], format), StringComparison.Ordinal);

    [Fact]
    public void Sharing_alone_changes_no_arrow()
    {
        string plain = ClassNetworks.Unnamed.Replace(", discipline = sharing, scv = 4", "");
        Assert.Equal(Graph(plain, "dot"), Graph(ClassNetworks.Unnamed, "dot").Replace("shared ", ""));
    }

    [Fact]
    public void Many_classes_are_merged_in_proportion_to_their_rates()
    {
        // Of 7 jobs a second at N0, one goes to Side in place of N1.
        string text = ClassNetworks.Line(classes: 7, nodes: 2) + "node Side: rate = 5\nN0[C0] -> Side";
        string diagram = Graph(text, "mermaid");

        Assert.Contains("The flows of the 7 classes are merged.", diagram, StringComparison.Ordinal);
        Assert.Contains("n0 -->|\"85.7%<br/>6/s\"| n1", diagram, StringComparison.Ordinal);
        Assert.Contains("n0 -->|\"14.3%<br/>1/s\"| n2", diagram, StringComparison.Ordinal);
        Assert.Contains("exit 100%<br/>6/s", diagram, StringComparison.Ordinal);
    }

    [Fact]
    public void The_time_of_a_class_follows_its_jobs_into_other_classes()
    {
        // Jobs also enter as Receipt, so Dear's visits are not those of its chain. Cpu is then 80% busy.
        string text = ClassNetworks.Open + "source -> Cpu[Receipt]: 2";
        string panel = Panel(Report(text), "Where the time goes", "Dear");
        Assert.Equal("Cpu 2 s 67% Disk 1 s 33%", TextOf(panel));
    }

    [Fact]
    public void Think_time_is_left_out_of_every_breakdown()
    {
        string section = Section(Report(ClassNetworks.Closed), "Where the time goes");
        Assert.Contains("Disk", section, StringComparison.Ordinal);
        Assert.DoesNotContain("Think", section, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_class_has_its_own_curve_against_load()
    {
        string report = Report(ClassNetworks.Open);
        Assert.Contains("today: 250 ms", Panel(report, "Response time against load", "Cheap"));
        Assert.Contains("today: 2 s", Panel(report, "Response time against load", "Dear"));
        Assert.Contains("Pays &lt;b&gt;money&lt;/b&gt;.", Section(report, "Classes"));
    }

    [Fact]
    public void A_class_that_avoids_an_overload_keeps_its_figures()
    {
        string report = Report(ClassNetworks.Overloaded);
        Assert.Equal("Apart 1 s 100%", TextOf(Panel(report, "Where the time goes", "Aside")));
        Assert.Contains("Into the queue at Gate", Panel(report, "Where the time goes", "One"));
    }

    [Fact]
    public void A_class_has_a_latency_distribution_where_it_meets_no_sharing()
    {
        // Web meets one M/M/1 queue, so its time is exponential with a mean of 1 s, and its median is ln 2.
        const string Text = """
            network N
            class Web
            class Batch
            node Desk: rate = 2
            node Cpu: rate = 2, discipline = sharing
            source -> Desk[Web]: 1
            source -> Cpu[Batch]: 1
            """;
        string report = Report(Text);
        Assert.Contains("p50 693 ms", TextOf(Panel(report, "Latency distribution", "Web")));
        Assert.Contains("No distribution is worked out for Batch.", report);
    }

    [Fact]
    public void A_class_in_a_requirement_is_charted_among_many()
    {
        string text = ClassNetworks.Line(classes: 12, nodes: 2) + "require C11.responseTime < 1";
        string section = Section(Report(text), "Where the time goes");
        Assert.Contains("<h3>C11</h3>", section);
        Assert.Contains("These are 8 of 12 classes", section);
    }

    private static string Graph(string text, string format) => Jnet.On(text, "graph", "--format", format).Output;

    private static string Report(string text) => Jnet.On(text, "report").Output;

    private static string Section(string report, string title) =>
        Regex.Match(report, $"<h2>{title}.*?</section>", RegexOptions.Singleline).Value;

    private static string Panel(string report, string section, string name) =>
        Regex.Match(Section(report, section), $"(?<=<h3>{name}</h3>).*?(?=<h3>|$)", RegexOptions.Singleline).Value;

    private static string TextOf(string html) => Regex.Replace(html, @"(<[^>]*>|\s)+", " ").Trim();
}
