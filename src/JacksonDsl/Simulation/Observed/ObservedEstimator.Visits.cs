using JacksonDsl.Model;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Observed;

// The figures of a node, or of some classes at nodes.
internal sealed partial class ObservedEstimator
{
    /// <summary>A figure of the visits to some pairs. One for each job is over the jobs of some origins.</summary>
    private Bounds OfVisits(int[] allPairs, Figure figure, int[] origins, double t)
    {
        int[] pairs = Array.FindAll(allPairs, _observed.IsReached);
        if (FindKnown(pairs, figure) is { } known)
        {
            return known;
        }

        Measurement measurement = figure.Measurement;
        if (measurement is { Kind: MeasurementKind.JobTime, Bottom: Total.Entries })
        {
            return Residence(pairs, origins, t);
        }

        if (measurement.Kind == MeasurementKind.Count && FindOfferedVisits(pairs, origins) is { } visits)
        {
            return Bounds.Certain(visits);
        }

        // A visit counts even if the job is lost there.
        if (measurement.Kind == MeasurementKind.Count)
        {
            measurement = measurement with { Top = Total.Arrivals };
        }

        bool isOfServed = measurement is { Kind: MeasurementKind.JobTime, Bottom: Total.Arrivals };
        double[] tops = _window.Each(sample => pairs.Sum(pair => Read(sample, pair, measurement.Top, isOfServed)));
        double[] bottoms = measurement.Bottom switch
        {
            Total.Duration => _window.Durations,
            Total.Entries => Sum(origins, origin => origin.Entries),
            _ => _window.Each(sample => pairs.Sum(pair => Read(sample, pair, measurement.Bottom, isOfServed))),
        };
        double count = isOfServed ? bottoms.Sum() : Arrivals(pairs);
        bool isTrusted = count >= Settling.EnoughJobs && pairs.All(pair => _settling.Trusts(NodeOf(pair)));
        if (measurement.Kind is MeasurementKind.JobShare or MeasurementKind.TimeShare)
        {
            Bounds share = Statistics.Share(tops, bottoms, count, EpisodeAt(pairs), t);
            return Trust(WidenShare(share, StartLeft(pairs)), isTrusted);
        }

        Bounds ratio = Statistics.Ratio(tops, bottoms, count, t);
        double hidden = ratio.Value * StartLeft(pairs);
        if (figure.Basis == FigureBasis.Waiting && isTrusted)
        {
            hidden += UnseenWaiting(pairs, t) * (isOfServed ? 1 / _settling.Outlooks[NodeOf(pairs[0])].Rate : 1);
        }

        return Trust(ratio.Widen(hidden), isTrusted);
    }

    /// <summary>
    /// The visits that a job would make if none were lost, as an analysis gives them; null if unknown.
    /// </summary>
    private double? FindOfferedVisits(int[] pairs, int[] origins)
    {
        Network network = _setup.Network;
        bool losesJobs = (network.Features & FeatureSets.Losses) != 0;
        if (!losesJobs || (network.Features & (Features.Population | Features.ShortestQueue)) != 0)
        {
            return null;
        }

        int[] entries = network.Topology.Graph.SourceNodes;
        bool IsOfOrigins(int source) => origins.Contains(_setup.Layout.ClassOf(entries[source]));

        double rate = network.Values.SourceRates.Where((_, source) => IsOfOrigins(source)).Sum();
        return rate > 0 ? pairs.Sum(pair => _observed.Flows[pair]) / rate : null;
    }

    /// <summary>The visits of one job, each for the time of a visit that is served.</summary>
    private Bounds Residence(int[] pairs, int[] origins, double t)
    {
        Bounds visits = OfVisits(pairs, NodeFigures.Visits, origins, t);
        Bounds time = OfVisits(pairs, NodeFigures.ResponseTime, origins, t);
        var product = new Bounds(visits.Value * time.Value, visits.Low * time.Low, visits.High * time.High);
        return Trust(product, !double.IsInfinity(product.High));
    }

    private Bounds? FindKnown(int[] pairs, Figure figure)
    {
        if (pairs.Length == 0)
        {
            bool isOfAVisit = figure.Measurement is { Kind: MeasurementKind.JobTime, Bottom: Total.Arrivals };
            return isOfAVisit ? Bounds.Unknown(0) : Zero;
        }

        int node = NodeOf(pairs[0]);
        bool byGivingUp = figure == LossFigures.Abandon;
        bool isZero = figure.Basis switch
        {
            FigureBasis.Loss => !Array.Exists(pairs, pair => _observed.CanLose(pair, byGivingUp)),
            FigureBasis.Waiting => _setup.NeverWaits(node),
            FigureBasis.Load => _setup.Stations[node].Kind == StationKind.Delay,
            _ => false,
        };
        if (isZero)
        {
            return Zero;
        }

        bool PilesUp(int pair) => _settling.IsOverloaded(NodeOf(pair)) && !_setup.Layout.IsClosed(pair);
        return figure.Measurement.Kind == MeasurementKind.JobTime && Array.Exists(pairs, PilesUp) ? Endless : null;
    }

    private double Read(Sample sample, int pair, Total total, bool isOfServed)
    {
        Tally tally = sample.Classes!.Pairs[pair];
        return total switch
        {
            Total.JobTime when isOfServed => tally.ServedTime,
            Total.WaitingTime when isOfServed => tally.ServedWait,
            Total.Arrivals when isOfServed => tally.Departures,
            _ => tally.Read(total, Servers(NodeOf(pair))),
        };
    }

    /// <summary>The waiting jobs that episodes which were not seen would add.</summary>
    private double UnseenWaiting(int[] pairs, double t)
    {
        double[] waits = _window.Each(sample => pairs.Sum(pair => sample.Classes!.Pairs[pair].Waited));
        return Statistics.Unseen(waits, EpisodeAt(pairs), t) * estimator.QueueInEpisode(NodeOf(pairs[0]));
    }

    private static Bounds WidenShare(Bounds share, double startLeft)
    {
        Bounds wider = share.Widen(startLeft * Math.Min(share.Value, 1 - share.Value));
        return wider with { High = Math.Min(1, wider.High) };
    }

    private int NodeOf(int pair) => _setup.Layout.NodeOf[pair];

    private double Arrivals(int[] pairs) =>
        _window.Total(sample => pairs.Sum(pair => sample.Classes!.Pairs[pair].Arrivals));

    private double EpisodeAt(int[] pairs)
    {
        double atNodes = pairs.Max(pair => estimator.Distributions.Recordings.EpisodeAt(NodeOf(pair)));
        return Math.Max(atNodes, 1 / Math.Max(1, Arrivals(pairs)));
    }

    /// <summary>The share that the start may account for, over some pairs' nodes by their jobs.</summary>
    private double StartLeft(int[] pairs)
    {
        int[] nodes = [.. pairs.Select(NodeOf).Distinct()];
        double jobs = nodes.Sum(node => _settling.Outlooks[node].Jobs);
        return jobs > 0 ? nodes.Sum(node => _settling.Outlooks[node].Jobs * _settling.StartLeft(node)) / jobs : 0;
    }
}
