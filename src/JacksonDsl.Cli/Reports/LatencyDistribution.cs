using JacksonDsl.Cli.Rendering;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Reports;

/// <summary>The part of a report that says how the response time is distributed.</summary>
internal sealed class LatencyDistribution(NetworkAnalysis analysis, Jobs jobs)
{
    private const int Steps = 80;

    /// <summary>Above 1, so that the points crowd towards 0, where the curve is steep.</summary>
    private const double Crowding = 1.5;

    /// <summary>A report has many distributions by class, so it leaves out one that takes more steps.</summary>
    private const double MostStepsWithClasses = 2e8;

    private const string OvertakingNote =
        "Jobs can overtake each other here, so this distribution is an approximation. A simulation can check it.";

    private readonly TimeUnit _unit = analysis.Network.Topology.Unit;
    private readonly Query _quantile = jobs.Ask(QueryKind.Quantile);
    private readonly Query _shareDone = jobs.Ask(QueryKind.Probability, Comparison.AtMost);

    /// <summary>What goes under a distribution that is not exact.</summary>
    public static Markup Note => Html.Footnote(OvertakingNote);

    public bool IsExact => _quantile.IsExact(analysis);

    /// <summary>Null where no method gives the distribution.</summary>
    public Markup? TryDraw()
    {
        if (double.IsInfinity(jobs.ResponseTime(analysis)) || _quantile.FindRefusal(analysis) is not null)
        {
            return null;
        }

        if (analysis.Classes is null)
        {
            return Draw();
        }

        // The note on an approximate distribution would not be true of this one.
        if (_quantile.RestsOnClassShares(analysis))
        {
            return null;
        }

        try
        {
            return Effort.ToAnswer(_quantile, analysis) <= MostStepsWithClasses ? Draw() : null;
        }
        catch (SolverLimitException)
        {
            return null;
        }
    }

    private Markup Draw()
    {
        Quantile[] quantiles = [Find("p50", 0.5), Find("p90", 0.9), Find("p99", 0.99), Find("p99.9", 0.999)];
        return Markup.Of(
            $"""
            {DrawChart(quantiles)}
            <dl class="quantiles">{quantiles.Select(DrawEntry)}</dl>
            """
        );
    }

    private Quantile Find(string name, double level) => new(name, level, _quantile.Answer(analysis, [level]));

    /// <summary>The chart ends at the last quantile, and marks the others.</summary>
    private Markup DrawChart(Quantile[] quantiles)
    {
        double longest = quantiles[^1].Time;
        var across = Scale.OfTime("Response time", longest, _unit);
        var up = new Scale("Jobs done by then (%)", Most: 1, Factor: 100);
        var chart = new Chart(across, up);
        foreach (Quantile quantile in quantiles[..^1])
        {
            chart.AddPointWithLabelBelow(new ChartPoint(quantile.Time, quantile.Level), quantile.Name);
        }

        List<ChartPoint> curve = [];
        for (int step = 0; step <= Steps; step++)
        {
            double time = longest * Math.Pow((double)step / Steps, Crowding);
            curve.Add(new ChartPoint(time, _shareDone.Answer(analysis, [time])));
        }

        return chart.Draw(curve);
    }

    private Markup DrawEntry(Quantile quantile) =>
        Html.Entry(quantile.Name, _unit.FormatTime(quantile.Time, " ", digits: 3));

    private sealed record Quantile(string Name, double Level, double Time);
}
