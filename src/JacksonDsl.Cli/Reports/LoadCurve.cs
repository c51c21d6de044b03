using JacksonDsl.Cli.Rendering;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Reports;

/// <summary>Response time against load, with today's point marked.</summary>
internal sealed class LoadCurve(NetworkAnalysis today, LoadSeries series)
{
    private const int Digits = 3;

    // How far the axes reach, as multiples of what they must show.
    private const double PastLastLoad = 1.04;
    private const double PastLongestTime = 1.1;
    private const double PastToday = 1.6;
    private const double PastIdleTime = 5;
    private const double PastIdleTimeWithoutSaturation = 2;

    // These give an axis a length where there is next to nothing to show.
    private const double LeastJobs = 1e-9;
    private const double TimeWhenThereIsNone = 1;

    private readonly Network _network = today.Network;
    private readonly TimeUnit _unit = today.Network.Topology.Unit;

    public string Title =>
        _network.Topology.IsClosed ? "Response time against population" : "Response time against load";

    /// <summary>Empty unless the curve stops early.</summary>
    public Markup EarlyEnd => Html.Paragraph(series.EarlyEnd, "caveat");

    public Markup Draw(Jobs jobs) =>
        _network.Topology.IsClosed ? DrawAgainstPopulation(jobs) : DrawAgainstArrivals(jobs);

    public Markup DrawLoss(Jobs jobs)
    {
        var now = new ChartPoint(_network.ArrivalRate, jobs.LossProbability(today));
        return LossCurve.Draw(ArrivalScale(), series.LossesOf(jobs), now);
    }

    private Scale ArrivalScale() =>
        new($"Arrivals per {_unit.Name}", PastLastLoad * Math.Max(series.Highest, _network.ArrivalRate));

    private Markup DrawAgainstArrivals(Jobs jobs)
    {
        List<ChartPoint> curve = series.CurveOf(jobs);
        var chart = new Chart(ArrivalScale(), TimeScale(LongestTimeShown(jobs, idleTime: curve[0].Y)));
        if (series.Saturates && !series.HasLosses)
        {
            chart.AddRule(series.Highest, $"saturates at {_unit.FormatRate(series.Highest, Digits)}", isLow: true);
        }

        if (today.IsStable)
        {
            MarkToday(chart, jobs, _network.ArrivalRate);
        }
        else
        {
            chart.AddRule(_network.ArrivalRate, $"today: {_unit.FormatRate(_network.ArrivalRate, Digits)}");
        }

        return chart.Draw(curve);
    }

    private double LongestTimeShown(Jobs jobs, double idleTime)
    {
        double longest = series.CurveOf(jobs).Max(point => point.Y);
        if (series.HasLosses && double.IsFinite(longest))
        {
            return PastLongestTime * longest;
        }

        double pastIdleTime = series.Saturates ? PastIdleTime : PastIdleTimeWithoutSaturation;
        double timeForToday = today.IsStable ? PastToday * jobs.ResponseTime(today) : 0;
        return Math.Max(pastIdleTime * idleTime, timeForToday);
    }

    private Markup DrawAgainstPopulation(Jobs jobs)
    {
        List<ChartPoint> curve = series.CurveOf(jobs);
        double leastTime = today.Throughput > 0 ? LeastJobs / today.Throughput : 0;
        double longestTime = Math.Max(curve.Max(point => point.Y), leastTime);
        var across = new Scale("Population", PastLastLoad * Math.Max(series.Highest, curve[^1].X));

        // Today's point may lie past the end of a curve that stops early.
        if (today.Classes is not null)
        {
            longestTime = Math.Max(longestTime, jobs.ResponseTime(today));
        }

        var chart = new Chart(across, TimeScale(PastLongestTime * longestTime));
        MarkToday(chart, jobs, today.MeanJobs);
        return chart.Draw(curve);
    }

    private Scale TimeScale(double longestTime) =>
        Scale.OfTime("Response time", longestTime > 0 ? longestTime : TimeWhenThereIsNone, _unit);

    private void MarkToday(Chart chart, Jobs jobs, double load)
    {
        double time = jobs.ResponseTime(today);
        chart.AddPointWithLabelAbove(new ChartPoint(load, time), $"today: {_unit.FormatTime(time, " ", Digits)}");
    }
}
