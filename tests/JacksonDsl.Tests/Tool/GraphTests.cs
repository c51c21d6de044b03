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
        XElement svg = XElement.Parse(Jnet.On(Cases.Text(name), "graph").Output);
        Assert.Equal(Parsed.Network(Cases.Text(name)).NodeNames, OfClass(svg, "name").Select(text => text.Value));
        AssertLegible(svg);
    }

    [Fact]
    public void Fifty_nodes_and_long_names_are_drawn_whole()
    {
        const string Name = "AVeryLongNameForTheFirstNodeOf登记台登记台登记台_and_more";
        XElement svg = XElement.Parse(
            Jnet.On(LargeNetworks.Tangle(50).Replace("N0", Name, StringComparison.Ordinal), "graph").Output
        );
        Assert.StartsWith(
            Name + "N1N2",
            string.Concat(OfClass(svg, "name").Select(text => text.Value)),
            StringComparison.Ordinal
        );
        Assert.Empty(OfClass(svg, "note"));
        AssertLegible(svg);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(40)]
    [InlineData(500)]
    public void Labels_stay_clear_in_a_crowd(int nodes) =>
        AssertLegible(
            XElement.Parse(
                Jnet.On(
                    LargeNetworks.Write(
                        nodes,
                        node => 14 + node * 7 % 26,
                        node =>
                            [
                                ((node + 1) % nodes, 0.4),
                                ((node + 2 + node * node % 5) % nodes, 0.3),
                                (Math.Max(0, node - node * 3 % 7), 0.2),
                            ],
                        10
                    ),
                    "graph"
                ).Output
            )
        );

    [Theory]
    [InlineData("svg")]
    [InlineData("dot")]
    [InlineData("mermaid")]
    public void A_large_network_is_cut_to_its_busiest_nodes_and_says_so(string format)
    {
        string diagram = Jnet.On(
            LargeNetworks.Tangle(3_000, rate: node => node == 2_345 ? 1e-9 : 100),
            "graph",
            "--format",
            format
        ).Output;
        Assert.All(
            (string[])["Only the 30 busiest of 3,000 nodes are shown.", "N2345", "UNSTABLE", "2,970 other nodes"],
            words => Assert.Contains(words, diagram, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("dot")]
    [InlineData("mermaid")]
    public Task The_text_formats_read_well(string format) =>
        Verify(
                Jnet.On(
                    "network graph\nnode end: rate = 9, servers = 2\nnode _a_: rate = 1\nnode edge: time = 1, servers = infinite\nsource -> end: 3\nend -> end: 25%\nend -> _a_: 50%\n_a_ -> edge",
                    "graph",
                    "--format",
                    format
                ).Output
            )
            .UseDirectory("Snapshots")
            .UseFileName("graph-" + format);

    private static IEnumerable<XElement> OfClass(XElement svg, string name) =>
        svg.Descendants().Where(element => (string)element.Attribute("class") == name);

    private static void AssertLegible(XElement svg)
    {
        static float Read(XElement element, string name) => (float)element.Attribute(name);
        RectangleF[] boxes =
        [
            .. OfClass(svg, "shape")
                .Select(shape => shape.Elements().First())
                .Select(box => new RectangleF(Read(box, "x"), Read(box, "y"), Read(box, "width"), Read(box, "height"))),
            .. OfClass(svg, "label")
                .Select(label => new RectangleF(
                    Read(label, "x") - 3 * label.Value.Length,
                    Read(label, "y") - 9,
                    6 * label.Value.Length,
                    10
                )),
        ];
        Assert.All(boxes, box =>
            Assert.True(
                new RectangleF(0, 0, Read(svg, "width"), Read(svg, "height")).Contains(box)
                    && boxes.Count(box.IntersectsWith) == 1,
                $"{box}"
            )
        );
    }
}
