using JacksonDsl.Cli.Rendering;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Cli.Reports;

/// <summary>Loss and response time against load, from a short simulation at each of a few loads.</summary>
internal sealed class SimulatedCurves(SimulationResult today, CancellationToken cancellation)
{
    private const long EventsPerLoad = 1_000_000;
    private const double PrecisionPerLoad = 0.03;
    private const double PastLastLoad = 1.04;
    private const double PastLongestTime = 1.1;

    private static readonly double[] Factors = [0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.15, 1.3, 1.45, 1.6];

    private readonly Network _network = today.Setup.Network;
    private readonly TimeUnit _unit = today.Setup.Network.Topology.Unit;

    /// <summary>Empty where there are no arrivals to vary, or too few loads give figures.</summary>
    public Markup Draw()
    {
        List<SimulationResult> runs = _network.ArrivalRate > 0 ? Simulate() : [];
        if (runs.Count < 2)
        {
            return Markup.Empty;
        }

        var across = new Scale($"Arrivals per {_unit.Name}", PastLastLoad * Factors[^1] * _network.ArrivalRate);
        Markup note = Html.Footnote(Describe(runs));
        List<Markup> sections = [];
        if (new LossText(_network).IsShown && HasFigures(today))
        {
            Markup losses = LossCurve.Draw(across, runs.ConvertAll(LossOf), LossOf(today));
            sections.Add(Html.Section(LossCurve.Title, isExact: true, Markup.Join([losses, note])));
        }

        Markup times = Markup.Join([DrawTimes(across, runs), note]);
        sections.Add(Html.Section("Response time against load", isExact: true, times));
        return Markup.Of($"<div class=\"pair\">\n{sections}\n</div>");
    }

    private static bool HasFigures(SimulationResult run) =>
        run.IsStable && run.IsSettled && double.IsFinite(run.ResponseTime.Mean) && run.ResponseTime.Mean > 0;

    private static ChartPoint TimeOf(SimulationResult run) => new(run.Setup.Network.ArrivalRate, run.ResponseTime.Mean);

    private static ChartPoint LossOf(SimulationResult run)
    {
        Estimate lost = run.Estimator.OfNetwork(LossFigures.OfNetwork, Statistics.ForIntervals).ToEstimate();
        return new ChartPoint(run.Setup.Network.ArrivalRate, lost.Mean);
    }

    private static string Describe(List<SimulationResult> runs)
    {
        string origin = $"The line joins simulations at {runs.Count} loads, most of them short.";
        return runs.Count < Factors.Length ? origin + " At the others the run was unstable or did not settle." : origin;
    }

    private Markup DrawTimes(Scale across, List<SimulationResult> runs)
    {
        List<ChartPoint> curve = runs.ConvertAll(TimeOf);
        double longest = curve.Max(point => point.Y);
        var chart = new Chart(across, Scale.OfTime("Response time", PastLongestTime * longest, _unit));
        if (runs.Contains(today))
        {
            chart.AddPointWithLabelAbove(TimeOf(today), $"today: {_unit.FormatTime(today.ResponseTime.Mean, " ", 3)}");
        }
        else
        {
            chart.AddRule(_network.ArrivalRate, $"today: {_unit.FormatRate(_network.ArrivalRate, 3)}");
        }

        return chart.Draw(curve);
    }

    private List<SimulationResult> Simulate()
    {
        List<SimulationResult> runs = [];
        foreach (double factor in Factors)
        {
            SimulationResult run = factor == 1 ? today : SimulateAt(factor);
            if (!run.IsStable)
            {
                break;
            }

            if (HasFigures(run))
            {
                runs.Add(run);
            }
        }

        return runs;
    }

    private SimulationResult SimulateAt(double factor)
    {
        double[] rates = Array.ConvertAll(_network.Values.SourceRates, rate => factor * rate);
        var scaled = new Network(_network.Topology, _network.Values with { SourceRates = rates }, _network.Routing);
        var options = new SimulationOptions { MaxEvents = EventsPerLoad, Precision = PrecisionPerLoad };
        return scaled.Simulate(options, cancellation);
    }
}
