using JacksonDsl.Model;

namespace JacksonDsl.Cli.Reports;

/// <summary>An axis from 0, with its title and the factor that turns a value into the unit in that title.</summary>
internal sealed record Scale(string Title, double Most, double Factor = 1)
{
    private const int MostSteps = 5;

    /// <summary>Keeps a tick at the very end of the axis from being lost to rounding.</summary>
    private const double Slack = 1e-9;

    private static readonly int[] RoundMultiples = [1, 2, 5, 10];

    public static Scale OfTime(string title, double most, TimeUnit unit)
    {
        TimeUnit shown = unit.Suiting(most);
        return new Scale($"{title} ({shown.Symbol})", most, unit.Convert(1, shown));
    }

    /// <summary>Round values in the unit of the title, of which there are three to six.</summary>
    public IEnumerable<double> Ticks()
    {
        double end = Most * Factor;
        double power = Math.Pow(10, Math.Floor(Math.Log10(end / MostSteps)));
        double step = power * RoundMultiples.First(multiple => end / (multiple * power) < MostSteps + 0.5);
        int steps = (int)(end / step + Slack);
        for (int tick = 0; tick <= steps; tick++)
        {
            yield return tick * step;
        }
    }
}
