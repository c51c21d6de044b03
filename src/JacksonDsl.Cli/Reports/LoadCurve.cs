using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli.Reports;

/// <summary>Response time against load, with today's point marked.</summary>
internal sealed class LoadCurve(NetworkAnalysis today, CancellationToken cancellation)
{
    private const int Digits = 3;

    private const int PointsWhenSmall = 60;
    private const int PointsWhenLarge = 12;
    private const int LargeExactNodeCount = 2_000;
    private const int LargeApproximateNodeCount = 50;
    private const int LargePopulation = 10_000;

    // How far the axes reach, as multiples of what they must show.
    private const double PastLastLoad = 1.04;
    private const double PastLongestTime = 1.1;
    private const double PastToday = 1.6;
    private const double PastKnee = 1.5;
    private const double FarthestPastToday = 10;
    private const double PastTodayWithoutSaturation = 2;
    private const double PastIdleTime = 5;
    private const double PastIdleTimeWithoutSaturation = 2;

    // These give an axis a length where there is next to nothing to show.
    private const double LeastArrivalRate = 0.5;
    private const double LeastPopulation = 5;
    private const double LeastJobs = 1e-9;

    private readonly Network _network = today.Network;
    private readonly TimeUnit _unit = today.Network.Topology.Unit;
    private string? _earlyEnd;

    /// <summary>Each point is a whole solution, so a large network gets fewer.</summary>
    private int PointCount
    {
        get
        {
            int largeNodeCount = today.IsExact ? LargeExactNodeCount : LargeApproximateNodeCount;
            bool isLarge = _network.Topology.NodeCount > largeNodeCount || _network.Values.Population > LargePopulation;
            return isLarge ? PointsWhenLarge : PointsWhenSmall;
        }
    }

    public string Title =>
        _network.Topology.IsClosed ? "Response time against population" : "Response time against load";

    private bool Saturates => double.IsFinite(today.MaxArrivalRate);

    public Markup Draw()
    {
        Markup chart = _network.Topology.IsClosed ? DrawAgainstPopulation() : DrawAgainstArrivals();
        return Markup.Concat([chart, Html.Paragraph(_earlyEnd, "caveat")]);
    }

    private Markup DrawAgainstArrivals()
    {
        double highestRate = HighestRate();
        double[] shares = _network.EntryShares();
        List<ChartPoint> curve = Solve(RatesUpTo(highestRate), rate => ValuesAtRate(rate, shares));

        var across = new Scale(
            $"Arrivals per {_unit.Name}",
            PastLastLoad * Math.Max(highestRate, _network.ArrivalRate)
        );
        var chart = new Chart(across, TimeScale(LongestTimeShown(idleTime: curve[0].Y)));
        if (Saturates)
        {
            chart.AddRule(highestRate, $"saturates at {_unit.FormatRate(highestRate, Digits)}", isLow: true);
        }

        if (today.IsStable)
        {
            MarkToday(chart, _network.ArrivalRate);
        }
        else
        {
            chart.AddRule(_network.ArrivalRate, $"today: {_unit.FormatRate(_network.ArrivalRate, Digits)}");
        }

        return chart.Draw(curve);
    }

    private double HighestRate()
    {
        if (Saturates)
        {
            return today.MaxArrivalRate;
        }

        return PastTodayWithoutSaturation * Math.Max(_network.ArrivalRate, LeastArrivalRate);
    }

    /// <summary>The points crowd towards saturation, where the curve bends.</summary>
    private List<double> RatesUpTo(double highestRate)
    {
        List<double> rates = [];
        for (int point = 0; point < PointCount; point++)
        {
            double spareShare = Math.Pow(1 - (double)point / PointCount, 2);
            rates.Add(highestRate * (1 - spareShare));
        }

        if (today.IsStable)
        {
            rates.Add(_network.ArrivalRate);
        }

        rates.Sort();
        return rates;
    }

    private NetworkValues ValuesAtRate(double rate, double[] entryShares)
    {
        double[] sourceRates = Array.ConvertAll(_network.Topology.SourceNodes, node => rate * entryShares[node]);
        return _network.Values with { SourceRates = sourceRates };
    }

    private double LongestTimeShown(double idleTime)
    {
        double pastIdleTime = Saturates ? PastIdleTime : PastIdleTimeWithoutSaturation;
        double timeForToday = today.IsStable ? PastToday * today.ResponseTime : 0;
        return Math.Max(pastIdleTime * idleTime, timeForToday);
    }

    private Markup DrawAgainstPopulation()
    {
        double highest = HighestPopulation();
        List<ChartPoint> curve = Solve(PopulationsUpTo(highest), count => _network.Values with { Population = count });

        double longestTime = Math.Max(curve.Max(point => point.Y), LeastJobs / today.Throughput);
        var across = new Scale("Population", PastLastLoad * highest);
        var chart = new Chart(across, TimeScale(PastLongestTime * longestTime));
        MarkToday(chart, _network.Values.Population);
        return chart.Draw(curve);
    }

    /// <summary>Far enough to show the knee, where the bottleneck would saturate if nobody waited.</summary>
    private double HighestPopulation()
    {
        double cycleWithoutWaits = 0;
        for (int node = 0; node < _network.Stations.Length; node++)
        {
            cycleWithoutWaits += today[node].Visits / _network.Stations[node].RateWith(1);
        }

        double knee = today.MaxThroughput * cycleWithoutWaits;
        double population = _network.Values.Population;
        double forToday = Math.Max(PastToday * population, LeastPopulation);
        double forKnee = Math.Min(PastKnee * knee, FarthestPastToday * population);
        return Math.Min(Limits.Population, Math.Ceiling(Math.Max(forToday, forKnee)));
    }

    private SortedSet<double> PopulationsUpTo(double highest)
    {
        SortedSet<double> populations = [_network.Values.Population];
        for (int point = 0; point <= PointCount; point++)
        {
            populations.Add(Math.Max(1, Math.Round(highest * point / PointCount)));
        }

        return populations;
    }

    private Scale TimeScale(double longestTime) => Scale.OfTime("Response time", longestTime, _unit);

    private void MarkToday(Chart chart, double load)
    {
        string label = $"today: {_unit.FormatTime(today.ResponseTime, " ", Digits)}";
        chart.AddPointWithLabelAbove(new ChartPoint(load, today.ResponseTime), label);
    }

    /// <summary>The curve ends early where the solver meets a limit.</summary>
    private List<ChartPoint> Solve(IEnumerable<double> loads, Func<double, NetworkValues> valuesAt)
    {
        List<ChartPoint> curve = [];
        try
        {
            foreach (double load in loads)
            {
                var network = new Network(_network.Topology, valuesAt(load), _network.Routing);
                NetworkAnalysis analysis = network.Analyze(today.Estimates?.Requested, cancellation);
                curve.Add(new ChartPoint(load, analysis.ResponseTime));
            }
        }
        catch (SolverLimitException limit) when (curve.Count > 0)
        {
            _earlyEnd = $"The curve stops early, at {DescribeLoad(curve[^1].X)}. {limit.Message}";
        }

        return curve;
    }

    private string DescribeLoad(double load) =>
        _network.Topology.IsClosed ? $"a population of {Numbers.Count(load)}" : _unit.FormatRate(load, Digits);
}
