using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Classes;

/// <summary>Reads the mean figures of classes and pairs from a finished run.</summary>
internal sealed class ClassEstimator(Estimator estimator)
{
    private readonly SimulationSetup _setup = estimator.Setup;
    private readonly ClassSetup _classes = estimator.Setup.Classes!;
    private readonly Window _window = estimator.Settling.Window;
    private readonly PairSettling _pairs = estimator.Settling.Pairs!;
    private readonly ClassSettling _settling = estimator.Settling.Classes!;

    public KnownByClass Known { get; } = new(estimator.Setup);

    private ClassTopology Topology => _classes.Topology;

    public Bounds OfClass(int jobClass, Figure<ClassMetrics> figure, double t)
    {
        if (Known.OfClass(jobClass, figure) is { } known)
        {
            return known;
        }

        return figure.Measurement switch
        {
            { Top: Total.JobTime, Bottom: Total.Entries } => _settling.ResponseTime(jobClass, t),
            { Top: Total.JobTime, Bottom: Total.Duration } => _settling.MeanJobs(jobClass, t),
            { Top: Total.Departures, Bottom: Total.Duration } => Throughput(jobClass, t),
            _ => throw Estimator.NotMeasured(figure),
        };
    }

    public Bounds OfPair(int node, int jobClass, Figure<PairMetrics> figure, double t)
    {
        int pair = Topology.FindPair(node, jobClass);
        if (Known.OfPair(pair, figure) is { } known)
        {
            return known;
        }

        Bounds measured = MeasurePair(pair, figure, t);
        return _settling.Trusts(pair) ? measured : Bounds.Unknown(measured.Value);
    }

    private Bounds Throughput(int jobClass, double t)
    {
        double[] exits = _window.Each(sample => sample.Classes!.Origins[jobClass].Exits);
        Bounds rate = Statistics.Ratio(exits, _window.Durations, exits.Sum(), t);
        bool isTrusted = _classes.MeetsOverload(jobClass)
            ? estimator.Settling.IsSettled && exits.Sum() >= Settling.EnoughJobs
            : _settling.IsSettled(jobClass);
        double hidden = rate.Value * _settling.HiddenInFlows(Topology.ChainOfClass[jobClass], t);
        return isTrusted ? rate.Widen(hidden) : Bounds.Unknown(rate.Value);
    }

    private Bounds MeasurePair(int pair, Figure figure, double t)
    {
        Measurement measurement = figure.Measurement;
        double[] tops = _window.Each(sample => Read(sample, pair, measurement.Top));
        double[] bottoms = _window.Each(sample => Read(sample, pair, measurement.Bottom));
        double arrivals = _pairs.Arrivals(pair);
        switch (measurement.Kind)
        {
            case MeasurementKind.Rate:
                Bounds rate = Statistics.Ratio(tops, bottoms, arrivals, t);
                return rate.Widen(rate.Value * _pairs.Bias(pair));
            case MeasurementKind.TimeShare:
                Bounds share = Statistics.Share(tops, bottoms, arrivals, Episode(pair), t);
                return share.Widen(share.Value * _pairs.Bias(pair));
            case MeasurementKind.JobTime:
                // Each such figure is the time of some visits, and so is the error that the run may hide in it.
                Bounds ratio = Statistics.Ratio(tops, bottoms, arrivals, t);
                double hidden =
                    figure.Basis == FigureBasis.Waiting ? HiddenWait(pair, t) : _settling.HiddenStay(pair, t);
                return bottoms.Sum() > 0 ? ratio.Widen(hidden * arrivals / bottoms.Sum()) : ratio;
            default:
                throw Estimator.NotMeasured(figure);
        }
    }

    private double Read(Sample sample, int pair, Total total)
    {
        Tally tally = sample.Classes!.Pairs[pair];
        if (total == Total.Entries)
        {
            return tally.Arrivals / _classes.Flows.Visits[pair];
        }

        return total == Total.Duration ? sample.Duration : tally.Read(total, _setup.Stations[NodeOf(pair)].Servers);
    }

    private int NodeOf(int pair) => Topology.Pairs[pair].Node;

    private double Episode(int pair) => estimator.Distributions.Recordings.EpisodeAtPair(pair);

    /// <summary>Adds the waits in episodes that no job of this class has met.</summary>
    private double HiddenWait(int pair, double t)
    {
        int node = NodeOf(pair);
        double[] waits = _window.Each(sample => sample.Classes!.Pairs[pair].Waited);
        double unseenJobs = Statistics.Unseen(waits, Episode(pair), t) * estimator.QueueInEpisode(node);
        double unseen = unseenJobs / _setup.Rates[node] * _setup.PairOutlooks[pair].WaitRatio;
        return _settling.HiddenWait(pair, t) + _pairs.Wait(pair) * _pairs.Bias(pair) + unseen;
    }
}
