using System.Drawing;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Tool;

public class GraphTests
{
    public static TheoryData<string> Drawn => Cases.In("open", "closed", "speed");

    [Theory]
    [MemberData(nameof(Drawn))]
    public void Every_node_is_drawn_inside_the_picture_and_clear_of_the_others(string name)
    {
        XElement svg = Draw(Cases.Text(name));
        Assert.Equal(Parsed.Network(Cases.Text(name)).NodeNames, OfClass(svg, "name").Select(text => text.Value));
        AssertLegible(svg);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Fifty_nodes_and_long_names_are_drawn_whole()
    {
        const string Name = "AVeryLongNameForTheFirstNodeOf登记台登记台登记台_and_more";
        XElement svg = Draw(LargeNetworks.Tangle(50).Replace("N0", Name, StringComparison.Ordinal));
        string names = string.Concat(OfClass(svg, "name").Select(text => text.Value));

        Assert.StartsWith(Name + "N1N2", names, StringComparison.Ordinal);
        Assert.Empty(OfClass(svg, "note"));
        AssertLegible(svg);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(40)]
    [InlineData(500)]
    [Trait("Category", "Slow")]
    public void Labels_stay_clear_in_a_crowd(int nodes)
    {
        (int, double)[] Routes(int node)
        {
            int next = (node + 1) % nodes;
            int ahead = (node + 2 + node * node % 5) % nodes;
            int behind = Math.Max(0, node - node * 3 % 7);
            return [(next, 0.4), (ahead, 0.3), (behind, 0.2)];
        }

        string text = LargeNetworks.Write(nodes, rate: node => 14 + node * 7 % 26, Routes, arrivals: 10);
        AssertLegible(Draw(text));
    }

    [Theory]
    [InlineData("svg")]
    [InlineData("dot")]
    [InlineData("mermaid")]
    [Trait("Category", "Slow")]
    public void A_large_network_is_cut_to_its_busiest_nodes_and_says_so(string format)
    {
        string text = LargeNetworks.Tangle(3_000, rate: node => node == 2_345 ? 1e-9 : 100);
        string diagram = Jnet.On(text, "graph", "--format", format).Output;

        Assert.Contains("Only the 30 busiest of 3,000 nodes are shown.", diagram, StringComparison.Ordinal);
        Assert.Contains("N2345", diagram, StringComparison.Ordinal);
        Assert.Contains("UNSTABLE", diagram, StringComparison.Ordinal);
        Assert.Contains("2,970 other nodes", diagram, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dot")]
    [InlineData("mermaid")]
    public Task The_text_formats_read_well(string format)
    {
        const string Text = """
            network graph
            node end: rate = 9, servers = 2
            node _a_: rate = 1
            node edge: time = 1, servers = infinite
            source -> end: 3
            end -> end: 25%
            end -> _a_: 50%
            _a_ -> edge
            """;
        Jnet run = Jnet.On(Text, "graph", "--format", format);
        return Verify(run.Output).UseDirectory("Snapshots").UseFileName("graph-" + format);
    }

    private static XElement Draw(string text) => XElement.Parse(Jnet.On(text, "graph").Output);

    private static IEnumerable<XElement> OfClass(XElement svg, string name) =>
        svg.Descendants().Where(element => (string)element.Attribute("class") == name);

    internal static void AssertLegible(XElement svg)
    {
        RectangleF[] shapes = [.. OfClass(svg, "shape").Select(BoxOfShape)];
        RectangleF[] boxes = [.. shapes, .. OfClass(svg, "label").Select(BoxOfLabel)];
        var picture = new RectangleF(0, 0, Read(svg, "width"), Read(svg, "height"));

        Assert.NotEmpty(shapes);
        foreach (RectangleF box in boxes)
        {
            Assert.True(picture.Contains(box), $"{box} leaves the picture.");
            Assert.True(boxes.Count(box.IntersectsWith) == 1, $"{box} overlaps another.");
        }
    }

    private static RectangleF BoxOfShape(XElement shape)
    {
        XElement outline = shape.Elements().First();
        return new RectangleF(Read(outline, "x"), Read(outline, "y"), Read(outline, "width"), Read(outline, "height"));
    }

    /// <summary>A label is placed by the middle of its baseline.</summary>
    private static RectangleF BoxOfLabel(XElement label)
    {
        float width = 6 * label.Value.Length;
        return new RectangleF(Read(label, "x") - width / 2, Read(label, "y") - 9, width, 10);
    }

    private static float Read(XElement element, string name) => (float)element.Attribute(name);
}
