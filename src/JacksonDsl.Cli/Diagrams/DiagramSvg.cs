using JacksonDsl.Cli.Rendering;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>Draws a diagram as SVG.</summary>
internal sealed class DiagramSvg(Diagram diagram, CancellationToken cancellation = default)
{
    private const int StepsOfOtherCurve = 16;

    // Half the width of an arrowhead, as a share of its length, grows with the width of its line.
    private const double LeastArrowheadSpread = 0.3;
    private const double LineWidthPerSpread = 14;

    /// <summary>How far down its line a label's baseline lies, as a share of the line's height.</summary>
    private const double LabelBaseline = 0.8;

    // Where the bar of a node's utilization lies, from the sides and from the bottom of its box.
    private const double BarInset = 10;
    private const double BarRise = 12;

    private readonly DiagramLayout _layout = new(diagram, cancellation);

    public double Width => _layout.Bounds.Width;

    private double Height => _layout.Bounds.Height;

    public Markup Draw()
    {
        Markup size = Markup.Of($"width=\"{Width}\" height=\"{Height}\" viewBox=\"0 0 {Width} {Height}\"");
        IEnumerable<Markup> arrows = diagram.Links.Zip(_layout.Edges, DrawArrow);
        IEnumerable<Markup> labels = diagram.Links.Zip(_layout.Edges, DrawLabel);
        IEnumerable<Markup> shapes = diagram.Shapes.Select(DrawShape);
        return Markup.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="jnet" role="img" {size}>
            <title>{diagram.Name}</title>
            {Styles()}
            <rect class="paper" width="100%" height="100%"/>
            {diagram.Notes.Select(DrawNote)}
            {arrows}
            {labels}
            {shapes}
            </svg>
            """
        );
    }

    /// <summary>Gives a part the colour of a link's class.</summary>
    private static Markup InColourOf(Link link, Markup part) =>
        link.Colour is null ? part : Markup.Of($"""<g class="c{link.Class}">{part}</g>""");

    /// <summary>The pattern grows with the line's width, so that a thick line does not look solid.</summary>
    private static Markup DashesOf(Link link) =>
        link.Kind switch
        {
            LinkKind.Switch => Markup.Of($" stroke-dasharray=\"{4 + 2 * link.Width} {2 + link.Width}\""),
            LinkKind.Visits => Markup.Of($" stroke-dasharray=\"{link.Width} {1 + link.Width}\""),
            LinkKind.Signal => Markup.Of($" stroke-dasharray=\"{6 + 2 * link.Width} 3 {link.Width} 3\""),
            _ => Markup.Empty,
        };

    private Markup Styles()
    {
        bool hasColours = Array.Exists(diagram.Links, link => link.Colour is not null);
        return Markup.Join([
            Markup.Style("diagram.css"),
            hasColours ? Markup.Style("diagram-classes.css") : Markup.Empty,
        ]);
    }

    private Markup DrawNote(string note, int line)
    {
        double y = DiagramLayout.Margin + Lettering.LabelLineHeight + line * Lettering.LineHeight;
        return DrawText("note", Width / 2, y, note);
    }

    private Markup DrawArrow(Link link, Edge edge)
    {
        Point tail = edge.Curve.End;
        Point tip = edge.EdgeGeometry.TargetArrowhead.TipPosition;
        double spread = LeastArrowheadSpread + link.Width / LineWidthPerSpread;
        Point side = (tip - tail).Rotate(Math.PI / 2) * spread;
        Markup path = Markup.Of($"M{At(edge.Curve.Start)}{Trace(edge.Curve)}");
        Markup arrow = Markup.Of(
            $"""<path class="link" stroke-width="{link.Width}"{DashesOf(link)} d="{path}"/>""",
            $"""<path class="tip" d="M{At(tip)}L{At(tail + side)}L{At(tail - side)}Z"/>"""
        );
        return InColourOf(link, arrow);
    }

    /// <summary>The commands of a path that follows a curve on from its start.</summary>
    private Markup Trace(ICurve curve) =>
        curve switch
        {
            Curve parts => Markup.Concat(parts.Segments.Select(Trace)),
            CubicBezierSegment bezier => Markup.Of($"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}"),
            LineSegment line => LineTo(line.End),
            _ => TraceInSteps(curve),
        };

    private Markup TraceInSteps(ICurve curve)
    {
        List<Markup> lines = [];
        for (int step = 1; step <= StepsOfOtherCurve; step++)
        {
            double parameter = curve.ParStart + (curve.ParEnd - curve.ParStart) * step / StepsOfOtherCurve;
            lines.Add(LineTo(curve[parameter]));
        }

        return Markup.Concat(lines);
    }

    private Markup DrawLabel(Link link, Edge edge)
    {
        if (!link.HasLabel)
        {
            return Markup.Empty;
        }

        Point centre = OnPage(edge.Label.Center);
        List<Markup> lines = [];
        for (int index = 0; index < link.Label.Length; index++)
        {
            double linesBelowCentre = index + LabelBaseline - link.Label.Length / 2.0;
            double y = centre.Y + linesBelowCentre * Lettering.LabelLineHeight;
            lines.Add(DrawText("label", centre.X, y, link.Label[index]));
        }

        return InColourOf(link, Markup.Join(lines));
    }

    private Markup DrawShape(Shape shape)
    {
        Rectangle box = _layout.BoxOf(shape);
        return Markup.Of(
            $"""
            <g class="shape" fill="{shape.Ink}">
            {DrawOutline(shape, box)}
            {DrawLines(shape, box)}{DrawUtilization(shape, box)}
            </g>
            """
        );
    }

    private Markup DrawOutline(Shape shape, Rectangle box)
    {
        Point corner = OnPage(box.LeftTop);
        double radius = ShapeStyle.Of(shape).CornerRadius;
        return Markup.Of(
            $"""<rect x="{corner.X}" y="{corner.Y}" width="{box.Width}" height="{box.Height}" rx="{radius}" """,
            $"""fill="{shape.Fill}" stroke="{shape.Border}" stroke-width="{shape.BorderWidth}"/>"""
        );
    }

    private Markup DrawLines(Shape shape, Rectangle box)
    {
        ShapeStyle style = ShapeStyle.Of(shape);
        Point corner = OnPage(box.LeftTop);
        double x = corner.X + box.Width / 2;
        string[] lines = shape.Lines;
        List<Markup> texts = [];
        for (int index = 0; index < lines.Length; index++)
        {
            string cssClass = index < shape.Title.Length ? style.TitleClass : "detail";
            double y = corner.Y + style.TextOffset + (index + 1) * Lettering.LineHeight;
            texts.Add(DrawText(cssClass, x, y, lines[index]));
        }

        return Markup.Join(texts);
    }

    private Markup DrawUtilization(Shape shape, Rectangle box)
    {
        if (shape.Utilization is not { } utilization)
        {
            return Markup.Empty;
        }

        Point corner = OnPage(box.LeftTop);
        double x = corner.X + BarInset;
        double y = corner.Y + box.Height - BarRise;
        double width = box.Width - 2 * BarInset;
        return Markup.Of(
            $"""
            <rect class="track" x="{x}" y="{y}" width="{width}" height="4"/>
            <rect class="bar" x="{x}" y="{y}" width="{utilization * width}" height="4"/>
            """
        );
    }

    private static Markup DrawText(string cssClass, double x, double y, string text) =>
        Markup.Of($"""<text class="{cssClass}" x="{x}" y="{y}">{text}</text>""");

    private Markup LineTo(Point point) => Markup.Of($"L{At(point)}");

    private Markup At(Point point)
    {
        Point onPage = OnPage(point);
        return Markup.Of($"{onPage.X},{onPage.Y}");
    }

    /// <summary>The layout's y runs upward, and the page's downward.</summary>
    private Point OnPage(Point point) => new(point.X - _layout.Bounds.Left, _layout.Bounds.Top - point.Y);
}
