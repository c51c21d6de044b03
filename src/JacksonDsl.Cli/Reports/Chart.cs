using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Reports;

/// <summary>A point in the values of a chart's scales.</summary>
internal readonly record struct ChartPoint(double X, double Y);

/// <summary>One line with marks on it. It is narrow enough for its text to stay readable on a phone.</summary>
/// <remarks>The curves rise to the right, so a point's label goes above on the left, or below on the right.</remarks>
internal sealed class Chart(Scale across, Scale up)
{
    // The edges of the plot.
    private const double Left = 58;
    private const double Right = 366;
    private const double Top = 26;
    private const double Bottom = 222;

    // Where the text of the axes lies.
    private const double UpTickGap = 7;
    private const double UpTickDrop = 4;
    private const double AcrossTickBaseline = Bottom + 19;
    private const double AcrossTitleBaseline = Bottom + 38;

    // Where the label of a point lies.
    private const double LetterWidth = 7;
    private const double ShortLabelWidth = 40;
    private const double PointGap = 6;
    private const double DropBelowPoint = 16;
    private const double RiseAbovePoint = 9;
    private const double RiseAboveCurve = 20;

    // Where the label of a rule lies.
    private const double Middle = 190;
    private const double RuleGap = 5;
    private const double LowRuleBaseline = Bottom - 7;
    private const double HighRuleBaseline = Bottom - 23;

    private readonly List<Markup> _marks = [];

    public void AddPointWithLabelAbove(ChartPoint point, string label)
    {
        double x = X(point.X);
        double y = Y(point.Y);
        AddDot(x, y);

        bool isTooFarLeft = x < Left + LetterWidth * label.Length;
        if (isTooFarLeft)
        {
            AddLabelStartingAt(x + PointGap, y - RiseAboveCurve, label);
        }
        else
        {
            AddLabelEndingAt(x - PointGap, y - RiseAbovePoint, label);
        }
    }

    public void AddPointWithLabelBelow(ChartPoint point, string label)
    {
        double x = X(point.X);
        double y = Y(point.Y);
        AddDot(x, y);

        bool hasRoomOnRight = x < Right - ShortLabelWidth;
        if (hasRoomOnRight)
        {
            AddLabelStartingAt(x + PointGap, y + DropBelowPoint, label);
        }
        else
        {
            AddLabelEndingAt(x - PointGap, y + DropBelowPoint, label);
        }
    }

    /// <summary>A vertical line, with its label on the side that has more room.</summary>
    public void AddRule(double value, string label, bool isLow = false)
    {
        double x = X(value);
        _marks.Add(Markup.Of($"""<path class="rule" d="M{x},{Top}V{Bottom}"/>"""));

        double baseline = isLow ? LowRuleBaseline : HighRuleBaseline;
        if (x < Middle)
        {
            AddLabelStartingAt(x + RuleGap, baseline, label);
        }
        else
        {
            AddLabelEndingAt(x - RuleGap, baseline, label);
        }
    }

    public Markup Draw(IEnumerable<ChartPoint> curve)
    {
        IEnumerable<Markup> gridLines = up.Ticks().Select(DrawUpTick);
        IEnumerable<Markup> ticks = across.Ticks().Select(DrawAcrossTick);
        return Markup.Of(
            $"""
            <svg class="chart" viewBox="0 0 384 266" role="img" aria-label="{up.Title} against {across.Title}">
            {gridLines}
            {ticks}
            <text x="0" y="13">{up.Title}</text>
            <text x="{(Left + Right) / 2}" y="{AcrossTitleBaseline}" text-anchor="middle">{across.Title}</text>
            {DrawLine(CutAtTop(curve))}
            {_marks}
            </svg>
            """
        );
    }

    private void AddDot(double x, double y) =>
        _marks.Add(Markup.Of($"""<circle class="point" cx="{x}" cy="{y}" r="4.5"/>"""));

    private void AddLabelStartingAt(double x, double y, string label) => AddLabel(x, y, "start", label);

    private void AddLabelEndingAt(double x, double y, string label) => AddLabel(x, y, "end", label);

    private void AddLabel(double x, double y, string anchor, string label) =>
        _marks.Add(Markup.Of($"""<text class="mark" x="{x}" y="{y}" text-anchor="{anchor}">{label}</text>"""));

    private Markup DrawUpTick(double tick)
    {
        double y = Y(tick / up.Factor);
        return Markup.Of(
            $"""<path class="grid" d="M{Left},{y}H{Right}"/>""",
            $"""<text x="{Left - UpTickGap}" y="{y + UpTickDrop}" text-anchor="end">{Numbers.Short(tick)}</text>"""
        );
    }

    private Markup DrawAcrossTick(double tick)
    {
        double x = X(tick / across.Factor);
        return Markup.Of(
            $"""<path class="grid" d="M{x},{Bottom}v5"/>""",
            $"""<text x="{x}" y="{AcrossTickBaseline}" text-anchor="middle">{Numbers.Short(tick)}</text>"""
        );
    }

    private Markup DrawLine(List<ChartPoint> curve)
    {
        IEnumerable<string> pairs = curve.Select(point => Markup.Of($"{X(point.X)},{Y(point.Y)}").Text);
        return Markup.Of($"""<polyline class="line" points="{string.Join(' ', pairs)}"/>""");
    }

    /// <summary>The line ends where it leaves the top of the chart.</summary>
    private List<ChartPoint> CutAtTop(IEnumerable<ChartPoint> curve)
    {
        List<ChartPoint> inside = [];
        foreach (ChartPoint point in curve)
        {
            if (point.Y <= up.Most)
            {
                inside.Add(point);
                continue;
            }

            if (inside.Count > 0)
            {
                inside.Add(CrossingOfTop(inside[^1], point));
            }

            break;
        }

        return inside;
    }

    private ChartPoint CrossingOfTop(ChartPoint below, ChartPoint above)
    {
        double x = below.X + (above.X - below.X) * (up.Most - below.Y) / (above.Y - below.Y);
        return new ChartPoint(x, up.Most);
    }

    private double X(double value) => Left + (Right - Left) * value / across.Most;

    private double Y(double value) => Bottom - (Bottom - Top) * value / up.Most;
}
