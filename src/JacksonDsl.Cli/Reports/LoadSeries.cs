using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Reports;

/// <summary>Solves a network at a range of loads, once for all the curves of a report.</summary>
internal sealed class LoadSeries
{
    private const int PointsWhenSmall = 60;
    private const int PointsWhenLarge = 12;
    private const int LargeExactNodeCount = 2_000;
    private const int LargeApproximateNodeCount = 50;
    private const int LargePopulation = 10_000;
    private const double LargeSteps = 1e7;

    // How far the loads reach, as multiples of what they must show.
    private const double PastToday = 1.6;
    private const double PastKnee = 1.5;
    private const double FarthestPastToday = 10;
    private const double PastTodayWithoutSaturation = 2;

    // These give an axis a length where there is next to nothing to show.
    private const double LeastArrivalRate = 0.5;
    private const double LeastPopulation = 5;

    private readonly NetworkAnalysis _today;
    private readonly Network _network;
    private readonly Loads _loads;
    private readonly Dictionary<Jobs, List<ChartPoint>> _curves;
    private readonly Dictionary<Jobs, List<ChartPoint>> _losses;

    public LoadSeries(NetworkAnalysis today, Jobs[] charted, CancellationToken cancellation)
    {
        _today = today;
        _network = today.Network;
        _loads = new Loads(today);
        _curves = charted.ToDictionary(jobs => jobs, _ => new List<ChartPoint>());
        _losses = charted.ToDictionary(jobs => jobs, _ => new List<ChartPoint>());
        IsExact = today.IsExact;
        if (_network.Topology.IsClosed)
        {
            Highest = HighestPopulation();
            Solve(_loads.AtPopulations(Populations(CountPoints())), cancellation);
        }
        else
        {
            Highest = HighestRate();
            Solve(_loads.AtRates(Rates(CountPoints())), cancellation);
        }
    }

    /// <summary>The arrival rate or the population that the series runs up to.</summary>
    public double Highest { get; }

    public bool Saturates => double.IsFinite(_today.MaxArrivalRate);

    public bool HasLosses => LossText.AppliesTo(_network.Features);

    /// <summary>False also where only a larger population than today's needs an approximation.</summary>
    public bool IsExact { get; private set; }

    /// <summary>Why the curves stop early; null if they do not.</summary>
    public string? EarlyEnd { get; private set; }

    public List<ChartPoint> CurveOf(Jobs jobs) => _curves[jobs];

    public List<ChartPoint> LossesOf(Jobs jobs) => _losses[jobs];

    /// <summary>Each point is a whole solution, so a large network gets fewer.</summary>
    private int CountPoints()
    {
        int largeNodeCount = _today.IsExact ? LargeExactNodeCount : LargeApproximateNodeCount;
        bool isLarge = _network.Topology.Graph.NodeCount > largeNodeCount || _loads.Population > LargePopulation;
        return isLarge || HasCostlyClosedClasses() ? PointsWhenLarge : PointsWhenSmall;
    }

    /// <summary>The cost of closed classes grows with the product of their populations.</summary>
    private bool HasCostlyClosedClasses()
    {
        if (_today.Classes is null || !_network.Features.HasFlag(Features.Population))
        {
            return false;
        }

        Network largest = _network;
        if (_network.Topology.IsClosed)
        {
            largest = NetworkAt(_loads.AtPopulations([Highest]).Single());
        }

        return !_today.IsExact || Math.Max(Effort.ToAnalyze(_network), Effort.ToAnalyze(largest)) > LargeSteps;
    }

    private double HighestRate()
    {
        // Losses may keep a network stable far past saturation.
        if (Saturates && HasLosses)
        {
            return Math.Max(PastKnee * _today.MaxArrivalRate, PastToday * _network.ArrivalRate);
        }

        if (Saturates)
        {
            return _today.MaxArrivalRate;
        }

        return PastTodayWithoutSaturation * Math.Max(_network.ArrivalRate, LeastArrivalRate);
    }

    /// <summary>The points crowd towards saturation, where the curve bends, unless they run past it.</summary>
    private List<double> Rates(int count)
    {
        List<double> rates = [];
        for (int point = 0; point < count; point++)
        {
            double spareShare = Math.Pow(1 - (double)point / count, HasLosses ? 1 : 2);
            rates.Add(Highest * (1 - spareShare));
        }

        if (_today.IsStable)
        {
            rates.Add(_network.ArrivalRate);
        }

        rates.Sort();
        return rates;
    }

    /// <summary>Far enough to show the knee, where the bottleneck would saturate if nobody waited.</summary>
    private double HighestPopulation()
    {
        double cycleWithoutWaits = 0;
        for (int node = 0; node < _network.Stations.Length; node++)
        {
            // With classes, only the solved node has a time, which is the mean of theirs.
            Station station = _today.Classes is null ? _network.Stations[node] : _today[node].Station;
            cycleWithoutWaits += _today[node].Visits > 0 ? _today[node].Visits / station.RateWith(1) : 0;
        }

        double knee = _today.MaxThroughput * cycleWithoutWaits;
        double population = _loads.Population;
        double forToday = Math.Max(PastToday * population, LeastPopulation);
        double forKnee = double.MinNumber(PastKnee * knee, FarthestPastToday * population);
        double most = Math.Max(Limits.Population, population);
        return Math.Min(most, Math.Ceiling(Math.Max(forToday, forKnee)));
    }

    private SortedSet<double> Populations(int count)
    {
        SortedSet<double> populations = [_loads.Population];
        for (int point = 0; point <= count; point++)
        {
            populations.Add(Math.Max(1, Math.Round(Highest * point / count)));
        }

        return populations;
    }

    private Network NetworkAt(Load load) => new(_network.Topology, load.Values, _network.Routing);

    /// <summary>The curves end early where the solver meets a limit, or the network loses its product form.</summary>
    private void Solve(IEnumerable<Load> loads, CancellationToken cancellation)
    {
        double? reached = null;
        try
        {
            foreach (Load load in loads)
            {
                cancellation.ThrowIfCancellationRequested();
                NetworkAnalysis analysis = NetworkAt(load).Analyze(_today.Estimates?.Requested, cancellation);
                IsExact &= analysis.Classes?.Approximation is null;
                IsExact &= analysis.IsExact || !HasLosses;
                foreach ((Jobs jobs, List<ChartPoint> curve) in _curves)
                {
                    curve.Add(new ChartPoint(load.Size, jobs.ResponseTime(analysis)));
                    _losses[jobs].Add(new ChartPoint(load.Size, jobs.LossProbability(analysis)));
                }

                reached = load.Size;
            }
        }
        catch (Exception error) when (reached is { } last && error is SolverLimitException or NotSupportedException)
        {
            EarlyEnd = $"The curve stops early, at {Describe(last)}. {error.Message}";
        }
    }

    private string Describe(double load)
    {
        if (_network.Topology.IsClosed)
        {
            return $"a population of {Numbers.Count(load)}";
        }

        return _network.Topology.Unit.FormatRate(load, digits: 3);
    }
}
