using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Reports;

/// <summary>Response time against load, with today's point marked.</summary>
internal sealed class LoadCurve(NetworkAnalysis today, CancellationToken cancellation)
{
    private readonly Network _network = today.Network;
    private readonly TimeUnit _unit = today.Network.Topology.Unit;
    private string? _earlyEnd;

    /// <summary>Each point is a whole solution, so a large network gets fewer.</summary>
    private int Points =>
        _network.Topology.NodeCount > (today.IsExact ? 2_000 : 50) || _network.Values.Population > 10_000 ? 12 : 60;

    public Markup Draw()
    {
        Markup chart = _network.Topology.IsClosed ? AgainstPopulation() : AgainstArrivals();
        return _earlyEnd is null ? chart : Markup.Of($"""{chart}<p class="caveat">{_earlyEnd}</p>""");
    }

    private Markup AgainstArrivals()
    {
        bool saturates = double.IsFinite(today.MaxArrivalRate);
        double most = saturates ? today.MaxArrivalRate : 2 * Math.Max(_network.ArrivalRate, 0.5);
        double[] shares = _network.EntryShares();

        // The points crowd towards saturation, where the curve bends.
        IEnumerable<double> rates = Enumerable
            .Range(0, Points)
            .Select(point => most * (1 - Math.Pow(1 - (double)point / Points, 2)))
            .Concat(today.IsStable ? [_network.ArrivalRate] : [])
            .Order();
        (double X, double Y)[] curve = Solve(rates, rate =>
            _network.Values with
            {
                SourceRates = Array.ConvertAll(_network.Topology.SourceNodes, node => rate * shares[node]),
            }
        );
        var chart = new Chart(
            new Scale($"Arrivals per {_unit.Name}", 1.04 * Math.Max(most, _network.ArrivalRate)),
            Scale.OfTime(
                "Response time",
                Math.Max((saturates ? 5 : 2) * curve[0].Y, today.IsStable ? 1.6 * today.ResponseTime : 0),
                _unit
            )
        );
        if (saturates)
        {
            chart.AddRule(most, $"saturates at {_unit.FormatRate(most, 3)}", isLow: true);
        }

        if (today.IsStable)
        {
            chart.AddPoint(
                _network.ArrivalRate,
                today.ResponseTime,
                $"today: {_unit.FormatTime(today.ResponseTime, " ", 3)}"
            );
        }
        else
        {
            chart.AddRule(_network.ArrivalRate, $"today: {_unit.FormatRate(_network.ArrivalRate, 3)}");
        }

        return chart.Draw(curve);
    }

    private Markup AgainstPopulation()
    {
        // Far enough to show the knee, where the bottleneck would saturate if nobody waited.
        double population = _network.Values.Population;
        double knee =
            today.MaxThroughput
            * _network.Stations.Select((station, node) => today[node].Visits / station.RateWith(1)).Sum();
        double most = Math.Min(
            Limits.Population,
            Math.Ceiling(Math.Max(Math.Max(1.6 * population, 5), Math.Min(1.5 * knee, 10 * population)))
        );
        IEnumerable<double> counts = Enumerable
            .Range(0, Points + 1)
            .Select(point => Math.Max(1, Math.Round(most * point / Points)))
            .Append(population)
            .Distinct()
            .Order();
        (double X, double Y)[] curve = Solve(counts, count => _network.Values with { Population = count });
        var chart = new Chart(
            new Scale("Population", 1.04 * most),
            Scale.OfTime("Response time", 1.1 * Math.Max(curve.Max(point => point.Y), 1e-9 / today.Throughput), _unit)
        );
        chart.AddPoint(population, today.ResponseTime, $"today: {_unit.FormatTime(today.ResponseTime, " ", 3)}");
        return chart.Draw(curve);
    }

    /// <summary>The curve ends early where the solver meets a limit.</summary>
    private (double X, double Y)[] Solve(IEnumerable<double> loads, Func<double, NetworkValues> valuesAt)
    {
        List<(double Load, double ResponseTime)> curve = [];
        try
        {
            foreach (double load in loads)
            {
                curve.Add(
                    (
                        load,
                        new Network(_network.Topology, valuesAt(load), _network.Routing)
                            .Analyze(today.Estimates?.Requested, cancellation)
                            .ResponseTime
                    )
                );
            }
        }
        catch (SolverLimitException limit) when (curve.Count > 0)
        {
            double last = curve[^1].Load;
            string place = _network.Topology.IsClosed
                ? $"a population of {Numbers.Count(last)}"
                : _unit.FormatRate(last, 3);
            _earlyEnd = $"The curve stops early, at {place}. {limit.Message}";
        }

        return [.. curve];
    }
}
