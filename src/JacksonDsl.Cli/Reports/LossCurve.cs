using JacksonDsl.Cli.Rendering;
using JacksonDsl.Methods;

namespace JacksonDsl.Cli.Reports;

/// <summary>The share of jobs that are lost against load, with today's point marked.</summary>
internal static class LossCurve
{
    public const string Title = "Loss against load";

    private const double PastLargestShare = 1.1;

    /// <summary>Gives the axis a length where next to nothing is lost.</summary>
    private const double LeastShare = 1e-6;

    public static Markup Draw(Scale across, List<ChartPoint> curve, ChartPoint today)
    {
        double largest = curve.Append(today).Max(point => point.Y);
        var up = new Scale("Jobs lost (%)", Math.Clamp(PastLargestShare * largest, LeastShare, 1), Factor: 100);
        var chart = new Chart(across, up);
        chart.AddPointWithLabelAbove(today, $"today: {LossText.Format(today.Y)}");
        return chart.Draw(curve);
    }
}
