using JacksonDsl.Cli.Rendering;
using JacksonDsl.Methods;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>Lays a diagram out from top to bottom with MSAGL, and draws it.</summary>
internal sealed class DiagramSvg
{
    // No font is at hand to measure, so widths are those of a wide one.
    private const double TitleLetter = 9.6;
    private const double DetailLetter = 7.4;
    private const double LabelLetter = 6.8;
    private const double LineHeight = 16;
    private const double LabelHeight = 13;
    private const double Margin = 14;

    private readonly Diagram _diagram;
    private readonly Dictionary<string, Node> _nodes;
    private readonly Edge[] _edges;
    private readonly Rectangle _bounds;

    public DiagramSvg(Diagram diagram)
    {
        _diagram = diagram;
        _nodes = diagram.Shapes.ToDictionary(shape => shape.Id, shape => new Node(Outline(shape)));
        _edges = Array.ConvertAll(diagram.Links, NewEdge);
        var graph = new GeometryGraph();
        Array.ForEach(diagram.Shapes, shape => graph.Nodes.Add(_nodes[shape.Id]));
        Array.ForEach(_edges, graph.Edges.Add);

        // Brandes' placement is quicker, but makes a tangled network five times as wide.
        new LayeredLayout(
            graph,
            new SugiyamaLayoutSettings
            {
                NodeSeparation = 18,
                LayerSeparation = 16,
                MinNodeHeight = 2,
                MinNodeWidth = 2,
                BrandesThreshold = int.MaxValue,
            }
        ).Run();
        LabelPlacer.Untangle(graph);

        _bounds = new Rectangle([
            .. graph.Nodes.Select(node => node.BoundingBox),
            .. _edges.Select(edge => edge.Curve.BoundingBox),
            .. _edges.Where(edge => edge.Label is not null).Select(edge => edge.Label.BoundingBox),
        ]);
        double shortfall = Math.Max(0, (diagram.Note?.Length ?? 0) * DetailLetter - _bounds.Width) / 2;
        _bounds = new Rectangle(
            _bounds.Left - Margin - shortfall,
            _bounds.Bottom - Margin,
            _bounds.Right + Margin + shortfall,
            _bounds.Top + Margin + (diagram.Note is null ? 0 : 2 * LineHeight)
        );
    }

    public double Width => _bounds.Width;

    public Markup Draw() =>
        Markup.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="jnet" role="img" width="{Width}" height="{_bounds.Height}" viewBox="0 0 {Width} {_bounds.Height}">
            <title>{_diagram.Name}</title>
            {Markup.Style("diagram.css")}
            <rect class="paper" width="100%" height="100%"/>
            {(
                _diagram.Note is null
                    ? Markup.Empty
                    : Markup.Of(
                        $"""<text class="note" x="{Width / 2}" y="{Margin + LabelHeight}">{_diagram.Note}</text>"""
                    )
            )}
            {_diagram.Links.Zip(_edges, DrawLink)}
            {_diagram.Links.Zip(_edges, DrawLabel)}
            {_diagram.Shapes.Select(DrawShape)}
            </svg>
            """
        );

    private static double Widest(string[] lines, double letter) =>
        lines.Select(AnalysisText.Width).DefaultIfEmpty().Max() * letter;

    private static ICurve Outline(Shape shape)
    {
        double width =
            Math.Max(Widest(shape.Title, shape.IsEnd ? DetailLetter : TitleLetter), Widest(shape.Details, DetailLetter))
            + 22;
        double height = shape.Lines.Count() * LineHeight + (shape.IsEnd ? 8 : 14) + (shape.Utilization is null ? 0 : 8);
        return CurveFactory.CreateRectangleWithRoundedCorners(width, height, Corner(shape), Corner(shape), new Point());
    }

    private static double Corner(Shape shape) => shape.IsEnd ? 18 : 6;

    private Edge NewEdge(Link link)
    {
        // A heavier edge is kept shorter and straighter, so the main path of the jobs runs down the page.
        var edge = new Edge(_nodes[link.From], _nodes[link.To])
        {
            Weight = link.Label.Length == 0 ? 4 : 1 + (int)(6 * link.Share),
        };
        edge.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = 9 };
        if (link.Label.Length > 0)
        {
            edge.Label = new Label(Widest(link.Label, LabelLetter) + 10, link.Label.Length * LabelHeight + 2, edge);
        }

        return edge;
    }

    /// <summary>MSAGL's y runs upward.</summary>
    private (double X, double Y) Place(Point point) => (point.X - _bounds.Left, _bounds.Top - point.Y);

    private Markup At(Point point) => Markup.Of($"{Place(point).X},{Place(point).Y}");

    private IEnumerable<Markup> Segments(ICurve curve) =>
        curve switch
        {
            Curve parts => parts.Segments.SelectMany(Segments),
            CubicBezierSegment bezier => [Markup.Of($"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}")],
            LineSegment line => [Markup.Of($"L{At(line.End)}")],
            _ => Enumerable
                .Range(1, 16)
                .Select(step =>
                    Markup.Of($"L{At(curve[curve.ParStart + (curve.ParEnd - curve.ParStart) * step / 16])}")
                ),
        };

    private Markup DrawLink(Link link, Edge edge)
    {
        (Point tail, Point tip) = (edge.Curve.End, edge.EdgeGeometry.TargetArrowhead.TipPosition);
        Point side = (tip - tail).Rotate(Math.PI / 2) * (0.3 + link.Width / 14);
        var path = new Markup(string.Concat(Segments(edge.Curve).Select(segment => segment.Text)));
        return Markup.Of(
            $"""<path class="link" stroke-width="{link.Width}" d="M{At(edge.Curve.Start)}{path}"/><path class="tip" d="M{At(tip)}L{At(tail + side)}L{At(tail - side)}Z"/>"""
        );
    }

    private Markup DrawLabel(Link link, Edge edge) =>
        Markup.Join(
            link.Label.Select(
                (line, index) =>
                    Place(edge.Label.Center) is var (x, y)
                        ? Markup.Of(
                            $"""<text class="label" x="{x}" y="{y + (index + 0.8 - link.Label.Length / 2.0) * LabelHeight}">{line}</text>"""
                        )
                        : default
            )
        );

    private Markup DrawShape(Shape shape)
    {
        Rectangle box = _nodes[shape.Id].BoundingBox;
        (double x, double y) = Place(box.LeftTop);
        IEnumerable<Markup> lines = shape.Lines.Select(
            (line, index) =>
                Markup.Of(
                    $"""<text class="{(index < shape.Title.Length && !shape.IsEnd ? "name" : "detail")}" x="{x + box.Width / 2}" y="{y + (shape.IsEnd ? 0 : 3) + (index + 1) * LineHeight}">{line}</text>"""
                )
        );
        Markup Bar(double share, string kind) =>
            Markup.Of(
                $"""<rect class="{kind}" x="{x + 10}" y="{y + box.Height - 12}" width="{share * (box.Width - 20)}" height="4"/>"""
            );
        return Markup.Of(
            $"""
            <g class="shape" fill="{shape.Ink}">
            <rect x="{x}" y="{y}" width="{box.Width}" height="{box.Height}" rx="{Corner(
                shape
            )}" fill="{shape.Fill}" stroke="{shape.Border}" stroke-width="{shape.BorderWidth}"/>
            {lines}{(shape.Utilization is { } busy ? [Bar(1, "track"), Bar(busy, "bar")] : Array.Empty<Markup>())}
            </g>
            """
        );
    }
}
