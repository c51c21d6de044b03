using JacksonDsl.Model;
using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>
/// A node as a birth-death process whose arrival rate depends on its state. In a Markov network that is exact, given
/// the right rates. Its links estimate them.
/// </summary>
internal sealed class EstimatedNode(int index, string quotedName)
{
    /// <summary>Constant service under even arrivals would need endlessly many steps.</summary>
    private const double LeastStride = 0.05;

    private const double Accuracy = 1e-12;
    private const int MostTries = 200;

    /// <summary>The factor on the arrival rates that makes their mean the inflow.</summary>
    private double _scale = 1;
    private double[] _feedFlows = [];

    public int Index => index;

    public NodeSteps Steps { get; private set; } = null!;

    /// <summary>The rate from sources and from other nodes.</summary>
    public double Inflow { get; private set; }

    /// <summary>The scv of that flow less 1, as far as it comes from times that are not exponential.</summary>
    public double Excess { get; private set; }

    /// <summary>The same of the jobs that it serves.</summary>
    public double ExcessOut { get; private set; }

    /// <summary>Null if the node is idle, overloaded or too large for a table.</summary>
    public Occupancy? Occupancy { get; private set; }

    public double Throughput { get; private set; }

    /// <summary>How much of a further arrival it would serve.</summary>
    public double Slope { get; private set; } = 1;

    public Window Window { get; set; }

    public List<LinkEnd> Feeds { get; } = [];

    /// <summary>The share of its served jobs that go to each other node.</summary>
    public Dictionary<int, double> Shares { get; } = [];

    /// <summary>The rate from each other node, as it went into <see cref="Inflow"/>.</summary>
    public Dictionary<int, double> Inflows { get; } = [];

    public double ArrivalRate => Inflow + Throughput * Steps.Returning;

    public double ServedShare => ArrivalRate > 0 ? Math.Min(1, Throughput / ArrivalRate) : 1;

    public bool IsStable => Steps.Sheds || Rounding.IsBelowCapacity(Inflow, Steps.Station.Capacity * Steps.Leaving);

    /// <summary>A step is one job where service is exponential, or where its distribution does not matter.</summary>
    public static double StrideOf(in Station station, double excess)
    {
        if (station.Scv == 1 || station.IsSharing || station.Kind == StationKind.Delay)
        {
            return 1;
        }

        return Math.Max(LeastStride, (1 + excess + station.Scv) / (2 + excess));
    }

    public double ShareTo(int node) => Shares.TryGetValue(node, out double share) ? share : 0;

    /// <summary>The rate of arrivals in a state, if all times were exponential, but for those of one link.</summary>
    public double ArrivalsIn(double state, LinkEnd without)
    {
        double rate = Inflow - without.Flow;
        foreach (LinkEnd feed in Feeds)
        {
            rate += feed == without ? 0 : feed.Flow * (feed.Shape[Window.IndexOf(state)] - 1);
        }

        return Math.Max(0, rate);
    }

    /// <summary>The rate of arrivals in a state.</summary>
    public double OfferedIn(double state)
    {
        double rate = Inflow;
        for (int feed = 0; feed < _feedFlows.Length; feed++)
        {
            rate += _feedFlows[feed] * (Feeds[feed].Shape[Window.IndexOf(state)] - 1);
        }

        return _scale * Math.Max(0, rate) * BurstIn(state);
    }

    public void Solve(NodeSteps steps, double inflow, double excess)
    {
        Steps = steps;
        Inflow = inflow;
        Excess = excess;
        _feedFlows = [.. Feeds.Select(feed => feed.Flow)];
        Occupancy = inflow > 0 && IsStable ? MatchInflow() : null;
        if (!steps.Sheds)
        {
            Throughput = IsStable ? inflow / steps.Leaving : steps.Station.Capacity;
            Slope = IsStable ? 1 : 0;
        }
        else if (Occupancy is { } occupancy)
        {
            Throughput = occupancy.Mean(steps.Service) * (inflow / occupancy.Mean(OfferedIn));
            double gain = Covariance(occupancy, steps.Service) / (inflow + Covariance(occupancy, OfferedIn));
            Slope = gain > 0 ? Math.Min(ServedShare, gain / (1 + gain * steps.Returning)) : 0;
        }
        else
        {
            SolveWithoutTable();
        }

        ExcessOut = PassExcessOn();
    }

    private static double Covariance(Occupancy occupancy, Func<double, double> ofState)
    {
        double mean = occupancy.Mean(state => state);
        return occupancy.Mean(state => (state - mean) * ofState(state));
    }

    private void SolveWithoutTable()
    {
        if (Inflow > 0 && (Steps.Returning > 0 || Steps.Stride != 1 || Excess != 0))
        {
            throw new SolverLimitException(
                $"The queue of {quotedName} ranges over too many lengths for the approximation of losses. "
                    + MethodTable.SimulateInstead
            );
        }

        Throughput = LossyNode.Solve(Steps.Station, Inflow).ThroughputAt(Inflow);
        Slope = Inflow < Steps.Station.Capacity ? ServedShare : 0;
    }

    /// <summary>Whitt's formula for departures, in which lost jobs take their share of the bursts with them.</summary>
    private double PassExcessOn()
    {
        Station station = Steps.Station;
        double load = Math.Min(1, Throughput / station.Capacity);
        double own = station.IsSharing ? 0 : (station.Scv - 1) / Math.Sqrt(station.Servers);
        return (1 - load * load) * ServedShare * Excess + load * load * own;
    }

    /// <summary>
    /// Bursty jobs come more often while the node is fuller than usual, and even ones less often. The slope is that of
    /// the Bernoulli-Poisson-Pascal model, which is right for any arrivals in heavy traffic.
    /// </summary>
    private double BurstIn(double state)
    {
        if (Excess == 0)
        {
            return 1;
        }

        double slope = Excess / (2 + Excess);
        double fall = Steps.Fall(state);
        if (fall <= Inflow)
        {
            return 1 + slope * (fall / Inflow - 1);
        }

        return slope > 0 ? 1 + slope * (1 - Inflow / fall) : 1 / (1 - slope * (fall / Inflow - 1));
    }

    /// <summary>Newton's method on the scale, with halving where it would leave its bracket.</summary>
    private Occupancy? MatchInflow()
    {
        double levelFrom = Math.Max(Steps.LevelFrom, Feeds.Count > 0 ? Window.Last : 0);
        double low = 0;
        double high = double.PositiveInfinity;
        if (!Steps.Sheds && Steps.Station.Kind != StationKind.Delay)
        {
            high = _scale * Steps.Fall(levelFrom) / OfferedIn(levelFrom);
            _scale = _scale < high ? _scale : high * Inflow / Steps.Fall(levelFrom);
        }

        for (int tries = 0; tries < MostTries; tries++)
        {
            if (Occupancy.Solve(Steps, OfferedIn, levelFrom) is not { } occupancy)
            {
                break;
            }

            double mean = occupancy.Mean(OfferedIn);
            if (Math.Abs(mean - Inflow) <= Accuracy * Inflow || high - low <= Accuracy * _scale)
            {
                return occupancy;
            }

            low = mean < Inflow ? _scale : low;
            high = mean < Inflow ? high : _scale;
            double next = _scale * (1 + (Inflow - mean) / (mean + Covariance(occupancy, OfferedIn)));
            _scale = next > low && next < high ? next : Math.Min((low + high) / 2, 2 * _scale);
        }

        _scale = 1;
        return null;
    }
}
