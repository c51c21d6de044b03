using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>MSAGL smooths an edge after it has placed the label, which can then lie under a node or another label. This slides such a label along its edge.</summary>
internal static class LabelPlacer
{
    private const int Stops = 24;

    public static void Untangle(GeometryGraph graph)
    {
        List<Rectangle> taken = [.. graph.Nodes.Select(node => node.BoundingBox)];
        foreach (Edge edge in graph.Edges.Where(edge => edge.Label is not null))
        {
            Label label = edge.Label;
            Point given = label.Center;
            var corner = new Point(label.Width / 2 - 3, label.Height / 2);
            Rectangle BoxAt(Point centre) => new(centre - corner, centre + corner);
            label.Center = Spots(edge.Curve, label)
                .Prepend(given)
                .MinBy(spot => (taken.Sum(other => Overlap(other, BoxAt(spot))), (spot - given).Length));
            taken.Add(BoxAt(label.Center));
        }
    }

    /// <summary>Beside the curve on either hand, and on it.</summary>
    private static IEnumerable<Point> Spots(ICurve curve, Label label) =>
        from stop in Enumerable.Range(1, Stops - 1)
        from side in Enumerable.Range(-1, 3)
        select curve[curve.ParStart + (curve.ParEnd - curve.ParStart) * stop / Stops]
            + new Point(side * label.Width / 2, 0);

    private static double Overlap(Rectangle one, Rectangle other) =>
        Math.Max(0, Math.Min(one.Right, other.Right) - Math.Max(one.Left, other.Left))
        * Math.Max(0, Math.Min(one.Top, other.Top) - Math.Max(one.Bottom, other.Bottom));
}
