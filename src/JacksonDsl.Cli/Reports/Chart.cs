using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Reports;

/// <summary>An axis from 0, with its title and the factor that turns a value into the unit in that title.</summary>
internal sealed record Scale(string Title, double Most, double Factor = 1)
{
    private static readonly int[] Multiples = [1, 2, 5, 10];

    /// <summary>Round values, of which there are three to six.</summary>
    public IEnumerable<double> Ticks
    {
        get
        {
            double power = Math.Pow(10, Math.Floor(Math.Log10(Most * Factor / 5)));
            double step = power * Multiples.First(multiple => Most * Factor / (multiple * power) < 5.5);
            return Enumerable.Range(0, (int)(Most * Factor / step + 1e-9) + 1).Select(tick => tick * step);
        }
    }

    public static Scale OfTime(string title, double most, TimeUnit unit) =>
        new($"{title} ({unit.Suiting(most).Symbol})", most, unit.Convert(1, unit.Suiting(most)));
}

/// <summary>One line with marks on it. It is narrow enough for its text to stay readable on a phone.</summary>
internal sealed class Chart(Scale across, Scale up)
{
    private const double Left = 58;
    private const double Right = 366;
    private const double Top = 26;
    private const double Bottom = 222;

    private readonly List<Markup> _marks = [];

    /// <summary>A labelled point. The curves rise to the right, so the label goes above on the left, or below on the right.</summary>
    public void AddPoint(double x, double y, string label, bool isBelow = false)
    {
        bool isRightOf = isBelow ? X(x) < Right - 40 : X(x) < Left + 7 * label.Length;
        (double dx, double dy) = isBelow ? (6, 16) : (6, isRightOf ? -20 : -9);
        _marks.Add(
            Markup.Of(
                $"""
                <circle class="point" cx="{X(x)}" cy="{Y(y)}" r="4.5"/>
                <text class="mark" x="{X(x) + (isRightOf ? dx : -dx)}" y="{Y(y) + dy}" text-anchor="{(
                    isRightOf ? "start" : "end"
                )}">{label}</text>
                """
            )
        );
    }

    /// <summary>A labelled vertical line.</summary>
    public void AddRule(double x, string label, bool isLow = false) =>
        _marks.Add(
            Markup.Of(
                $"""
                <path class="rule" d="M{X(x)},{Top}V{Bottom}"/>
                <text class="mark" x="{X(x) + (X(x) < 190 ? 5 : -5)}" y="{Bottom - (isLow ? 7 : 23)}" text-anchor="{(
                    X(x) < 190 ? "start" : "end"
                )}">{label}</text>
                """
            )
        );

    public Markup Draw(IReadOnlyList<(double X, double Y)> points)
    {
        // The line ends where it leaves the top of the chart.
        List<(double X, double Y)> inside = [.. points.TakeWhile(point => point.Y <= up.Most)];
        if (inside.Count > 0 && inside.Count < points.Count && (inside[^1], points[inside.Count]) is var (last, next))
        {
            inside.Add((last.X + (next.X - last.X) * (up.Most - last.Y) / (next.Y - last.Y), up.Most));
        }

        return Markup.Of(
            $"""
            <svg class="chart" viewBox="0 0 384 266" role="img" aria-label="{up.Title} against {across.Title}">
            {up.Ticks.Select(tick =>
                Markup.Of(
                    $"""<path class="grid" d="M{Left},{Y(tick / up.Factor)}H{Right}"/><text x="{Left - 7}" y="{Y(tick / up.Factor) + 4}" text-anchor="end">{Numbers.Short(tick)}</text>"""
                )
            )}
            {across.Ticks.Select(tick =>
                Markup.Of(
                    $"""<path class="grid" d="M{X(tick / across.Factor)},{Bottom}v5"/><text x="{X(tick / across.Factor)}" y="{Bottom + 19}" text-anchor="middle">{Numbers.Short(tick)}</text>"""
                )
            )}
            <text x="0" y="13">{up.Title}</text>
            <text x="{(Left + Right) / 2}" y="{Bottom + 38}" text-anchor="middle">{across.Title}</text>
            <polyline class="line" points="{new Markup(
                string.Join(' ', inside.Select(point => Markup.Of($"{X(point.X)},{Y(point.Y)}").Text))
            )}"/>
            {_marks}
            </svg>
            """
        );
    }

    private double X(double value) => Left + (Right - Left) * value / across.Most;

    private double Y(double value) => Bottom - (Bottom - Top) * value / up.Most;
}
