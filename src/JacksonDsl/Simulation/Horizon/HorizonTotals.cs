using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>
/// Finds the two totals of a figure in a lane. A figure over time covers the horizon alone. One over jobs covers all
/// that were there at the start or came within the horizon, for as long as they were followed.
/// </summary>
internal sealed class HorizonTotals(HorizonPlan plan, Subject subject, Measurement measurement)
{
    private readonly ClassTopology? _classes = plan.Setup.Network.Topology.Classes;
    private readonly bool _isOverTime = measurement.Bottom == Total.Duration;

    private IEnumerable<int> AllPairs => Enumerable.Range(0, plan.Layout.NodeOf.Length);

    /// <summary>Each lane's part of the numerator and of the denominator.</summary>
    public (double[] Tops, double[] Bottoms) Read(Lane[] lanes)
    {
        Total ofJobs = subject.HasNode ? Total.Arrivals : Total.Entries;
        bool isTimeOfJob = measurement.Kind == MeasurementKind.JobTime && measurement.Bottom == ofJobs;
        if (isTimeOfJob && Read(lanes, Total.Losses).Sum() > 0)
        {
            Func<Totals, double> readServed = ReaderOfServed();
            return (Array.ConvertAll(lanes, lane => readServed(lane.Whole)), Read(lanes, Total.Departures));
        }

        // A visit counts even if the job is lost there.
        bool countsLostVisits = measurement.Kind == MeasurementKind.Count && Read(lanes, Total.Losses).Sum() > 0;
        return (Read(lanes, countsLostVisits ? Total.Arrivals : measurement.Top), Read(lanes, measurement.Bottom));
    }

    private static double Read(in OriginTally tally, Total total) =>
        total switch
        {
            Total.Entries => tally.Entries,
            Total.Departures => tally.Exits,
            Total.JobTime => tally.JobTime,
            Total.Losses => tally.Losses,
            _ => throw new ArgumentOutOfRangeException(nameof(total)),
        };

    private double[] Read(Lane[] lanes, Total total)
    {
        if (total == Total.Duration)
        {
            return Array.ConvertAll(lanes, lane => lane.Replications * plan.Length);
        }

        Func<Totals, double> read = ReaderOf(total);
        if (_isOverTime)
        {
            return Array.ConvertAll(lanes, lane => read(lane.Within));
        }

        double atStart = CountAtStart(total);
        return Array.ConvertAll(lanes, lane => read(lane.Whole) + atStart * lane.Replications);
    }

    /// <summary>Where jobs are lost, a time is that of the others.</summary>
    private Func<Totals, double> ReaderOfServed()
    {
        if (!subject.HasNode)
        {
            int[] origins = OwnOrigins();
            return totals => origins.Sum(origin => totals.Origins[origin].ServedTime);
        }

        int[] pairs = OwnPairs();
        bool isWait = measurement.Top == Total.WaitingTime;
        return totals => pairs.Sum(pair => isWait ? totals.Pairs[pair].ServedWait : totals.Pairs[pair].ServedTime);
    }

    private Func<Totals, double> ReaderOf(Total total)
    {
        bool isByPair = subject.HasNode ? total != Total.Entries : total == Total.JobTime && _isOverTime;
        if (isByPair)
        {
            int[] pairs = OwnPairs();
            double servers = subject.HasNode ? plan.Setup.Stations[subject.Node].Servers : 1;
            return totals => pairs.Sum(pair => totals.Pairs[pair].Read(total, servers));
        }

        int[] origins = OwnOrigins();
        return totals => origins.Sum(origin => Read(totals.Origins[origin], total));
    }

    /// <summary>The starting jobs are visits and journeys too. One that is thinking has not begun its cycle.</summary>
    private double CountAtStart(Total total)
    {
        IEnumerable<int> pairs = total switch
        {
            Total.Arrivals => OwnPairs(),
            Total.Entries => AllPairs.Where(pair => plan.Start.AtPair[pair] > 0 && StartsOwnJourney(pair)),
            _ => [],
        };
        return pairs.Sum(pair => (double)plan.Start.AtPair[pair]);
    }

    private bool StartsOwnJourney(int pair)
    {
        if (plan.IsThinking(pair))
        {
            return false;
        }

        bool isOfPair = subject.HasNode && subject.HasClass;
        return IsOwnOrigin(isOfPair ? plan.Layout.ClassOf(pair) : plan.OriginOf(pair));
    }

    private int[] OwnPairs()
    {
        IEnumerable<int> pairs = subject.HasNode ? plan.Layout.PairsOfNode[subject.Node].ToArray() : AllPairs;
        return [.. pairs.Where(pair => !subject.HasClass || plan.Layout.ClassOf(pair) == subject.Class)];
    }

    private int[] OwnOrigins() => [.. Enumerable.Range(0, plan.Layout.OriginCount).Where(IsOwnOrigin)];

    /// <summary>A pair's figures are for each job of its chain.</summary>
    private bool IsOwnOrigin(int origin)
    {
        if (!subject.HasClass || origin == subject.Class)
        {
            return true;
        }

        bool isClass = origin < plan.Layout.ClassCount;
        return subject.HasNode && isClass && _classes!.ChainOfClass[origin] == _classes.ChainOfClass[subject.Class];
    }
}
