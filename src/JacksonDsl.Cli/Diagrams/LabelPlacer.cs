using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>
/// MSAGL smooths an edge after it has placed the label, which can then lie under a node or another label. This slides
/// such a label along its edge.
/// </summary>
internal static class LabelPlacer
{
    private const int Stops = 24;

    /// <summary>The part of a label's padding, on each side, that something else may cover.</summary>
    private const double SparePadding = 3;

    public static void Untangle(GeometryGraph graph, CancellationToken cancellation)
    {
        List<Rectangle> taken = [.. graph.Nodes.Select(node => node.BoundingBox)];
        foreach (Edge edge in graph.Edges)
        {
            cancellation.ThrowIfCancellationRequested();
            if (edge.Label is { } label)
            {
                var halfSize = new Point(label.Width / 2 - SparePadding, label.Height / 2);
                label.Center = FindBestSpot(edge, halfSize, taken);
                taken.Add(BoxAround(label.Center, halfSize));
            }
        }
    }

    /// <summary>The spot where the label is least covered and, of those, the nearest to where it is now.</summary>
    private static Point FindBestSpot(Edge edge, Point halfSize, List<Rectangle> taken)
    {
        Point given = edge.Label.Center;
        Point best = given;
        double leastCovered = CoveredArea(BoxAround(given, halfSize), taken);
        double leastDistance = 0;
        foreach (Point spot in SpotsAlong(edge.Curve, edge.Label.Width))
        {
            double covered = CoveredArea(BoxAround(spot, halfSize), taken);
            double distance = (spot - given).Length;
            if (covered < leastCovered || (covered == leastCovered && distance < leastDistance))
            {
                best = spot;
                leastCovered = covered;
                leastDistance = distance;
            }
        }

        return best;
    }

    /// <summary>Beside the curve on either hand, and on it.</summary>
    private static IEnumerable<Point> SpotsAlong(ICurve curve, double labelWidth)
    {
        for (int stop = 1; stop < Stops; stop++)
        {
            Point onCurve = curve[curve.ParStart + (curve.ParEnd - curve.ParStart) * stop / Stops];
            for (int side = -1; side <= 1; side++)
            {
                yield return onCurve + new Point(side * labelWidth / 2, 0);
            }
        }
    }

    private static Rectangle BoxAround(Point centre, Point halfSize) => new(centre - halfSize, centre + halfSize);

    private static double CoveredArea(Rectangle box, List<Rectangle> taken)
    {
        double area = 0;
        foreach (Rectangle other in taken)
        {
            double width = Math.Min(other.Right, box.Right) - Math.Max(other.Left, box.Left);
            double height = Math.Min(other.Top, box.Top) - Math.Max(other.Bottom, box.Bottom);
            area += Math.Max(0, width) * Math.Max(0, height);
        }

        return area;
    }
}
