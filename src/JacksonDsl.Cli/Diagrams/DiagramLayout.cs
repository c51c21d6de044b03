using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>Lays a diagram out from top to bottom with MSAGL, in whose coordinates y runs upward.</summary>
internal sealed class DiagramLayout
{
    public const double Margin = 14;

    private const double ShapePaddingWidth = 22;
    private const double RoomForBar = 8;
    private const double LabelPaddingWidth = 10;
    private const double LabelPaddingHeight = 2;
    private const double ArrowheadLength = 9;
    private const int WeightOfEnd = 4;
    private const int MostExtraWeight = 6;
    private const double LayerGap = 16;

    /// <summary>The arrows of classes and of visits fan out between two layers, so they need more room there.</summary>
    private const double WideLayerGap = 56;

    private readonly Dictionary<string, Node> _nodes = [];
    private readonly List<Edge> _edges = [];

    public DiagramLayout(Diagram diagram, CancellationToken cancellation)
    {
        var graph = new GeometryGraph();
        foreach (Shape shape in diagram.Shapes)
        {
            var node = new Node(OutlineOf(shape));
            _nodes.Add(shape.Id, node);
            graph.Nodes.Add(node);
        }

        foreach (Link link in diagram.Links)
        {
            Edge edge = NewEdge(link);
            _edges.Add(edge);
            graph.Edges.Add(edge);
        }

        bool fansOut = Array.Exists(diagram.Links, link => link.Kind == LinkKind.Visits || link.Colour is not null);
        Arrange(graph, fansOut ? WideLayerGap : LayerGap, cancellation);
        Bounds = AddMargins(MeasureContent(graph), diagram.Notes);
    }

    /// <summary>The whole page, with its margins and room for the notes.</summary>
    public Rectangle Bounds { get; }

    /// <summary>One for each of the diagram's links, in their order.</summary>
    public IReadOnlyList<Edge> Edges => _edges;

    public Rectangle BoxOf(Shape shape) => _nodes[shape.Id].BoundingBox;

    private static ICurve OutlineOf(Shape shape)
    {
        ShapeStyle style = ShapeStyle.Of(shape);
        double titleWidth = Lettering.WidthOf(shape.Title, style.TitleLetter);
        double detailsWidth = Lettering.WidthOf(shape.Details, Lettering.DetailLetter);
        double width = Math.Max(titleWidth, detailsWidth) + ShapePaddingWidth;
        double height = shape.Lines.Length * Lettering.LineHeight + style.PaddingHeight;
        if (shape.Utilization is not null)
        {
            height += RoomForBar;
        }

        double radius = style.CornerRadius;
        return CurveFactory.CreateRectangleWithRoundedCorners(width, height, radius, radius, new Point());
    }

    private Edge NewEdge(Link link)
    {
        var edge = new Edge(_nodes[link.From], _nodes[link.To]) { Weight = WeightOf(link) };
        edge.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = ArrowheadLength };
        if (link.HasLabel)
        {
            double width = Lettering.WidthOf(link.Label, Lettering.LabelLetter) + LabelPaddingWidth;
            double height = link.Label.Length * Lettering.LabelLineHeight + LabelPaddingHeight;
            edge.Label = new Label(width, height, edge);
        }

        return edge;
    }

    /// <summary>
    /// A heavier edge is kept shorter and straighter, so the main path of the jobs runs down the page.
    /// </summary>
    private static int WeightOf(Link link)
    {
        // Only the link of a source, an exit, a loss or a balancer has no label.
        if (!link.HasLabel)
        {
            return WeightOfEnd;
        }

        return 1 + (int)(MostExtraWeight * link.Share);
    }

    private static void Arrange(GeometryGraph graph, double layerGap, CancellationToken cancellation)
    {
        var settings = new SugiyamaLayoutSettings
        {
            NodeSeparation = 18,
            LayerSeparation = layerGap,
            MinNodeHeight = 2,
            MinNodeWidth = 2,

            // Brandes' placement is quicker, but makes a tangled network five times as wide.
            BrandesThreshold = int.MaxValue,
        };

        // MSAGL does not look at this while it places the nodes across the page, so a stop waits for that step.
        var stop = new CancelToken();
        using CancellationTokenRegistration link = cancellation.Register(() => stop.Canceled = true);
        new LayeredLayout(graph, settings).Run(stop);
        LabelPlacer.Untangle(graph, cancellation);
    }

    private Rectangle MeasureContent(GeometryGraph graph)
    {
        List<Rectangle> boxes = [.. graph.Nodes.Select(node => node.BoundingBox)];
        foreach (Edge edge in _edges)
        {
            boxes.Add(edge.Curve.BoundingBox);
            if (edge.Label is not null)
            {
                boxes.Add(edge.Label.BoundingBox);
            }
        }

        return new Rectangle(boxes);
    }

    private static Rectangle AddMargins(Rectangle content, string[] notes)
    {
        double noteOverhang = 0;
        double noteHeight = 0;
        if (notes.Length > 0)
        {
            noteOverhang = Math.Max(0, Lettering.WidthOf(notes, Lettering.DetailLetter) - content.Width) / 2;
            noteHeight = (notes.Length + 1) * Lettering.LineHeight;
        }

        return new Rectangle(
            content.Left - Margin - noteOverhang,
            content.Bottom - Margin,
            content.Right + Margin + noteOverhang,
            content.Top + Margin + noteHeight
        );
    }
}
