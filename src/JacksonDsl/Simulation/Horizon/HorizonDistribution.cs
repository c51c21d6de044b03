using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>The distribution of one quantity over the replications of a horizon.</summary>
internal sealed class HorizonDistribution
{
    /// <summary>Times with a lower scv can bunch within a histogram's bin.</summary>
    private const double NarrowScv = 0.01;

    /// <summary>The most that a bin is wide, as a share of its values.</summary>
    private const double BinWidth = 1.0 / 128;

    private readonly Subject _subject;
    private readonly Histogram[] _lanes;
    private readonly double _episode;
    private readonly bool _isWhole;
    private readonly bool _isLumpy;

    public HorizonDistribution(SimulationSetup setup, Lane[] lanes, Subject subject, double episode)
    {
        _subject = subject;
        _lanes = Array.ConvertAll(lanes, lane => lane.Records.Copy(subject));
        _episode = episode;
        _isWhole = subject.Name == Subject.Jobs;
        _isLumpy = _isWhole || Array.Exists(setup.Network.Values.Stations, station => station.Scv < NarrowScv);
    }

    /// <summary>Woodruff's interval: that of the share below the estimate, read back as values.</summary>
    public Bounds Quantile(double level, double t)
    {
        Histogram pooled = Histogram.Merge(_lanes);
        if (pooled.Total == 0)
        {
            return Bounds.Unknown(0);
        }

        double value = pooled.Quantile(level, _isWhole);
        double error = Share(lane => lane.AtMost(value), t).ToEstimate().HalfWidth;
        if (_isLumpy)
        {
            error = Math.Max(error, Share(lane => lane.SurelyBelow(value), t).ToEstimate().HalfWidth);
        }

        double low = level > error ? pooled.Quantile(level - error, _isWhole) : 0;
        double high = level + error < 1 ? pooled.Quantile(level + error, _isWhole) : double.PositiveInfinity;
        bool isBlurred = _isLumpy && !(_isWhole && high < Histogram.ExactCounts);
        double blur = isBlurred ? BinWidth : 0;
        return new Bounds(value, low * (1 - blur), high * (1 + blur));
    }

    /// <summary>The chance that a time compares so with a bound.</summary>
    public Bounds Probability(double bound, double t)
    {
        Bounds atMost = AtMost(_subject.LastIncluded(bound), t);
        return _subject.IsLowerTail ? atMost : atMost.Complement();
    }

    private Bounds AtMost(double bound, double t)
    {
        if (bound < 0)
        {
            return Bounds.Certain(0);
        }

        Bounds share = Share(lane => lane.AtMost(bound), t);
        if (!_isLumpy || bound == 0)
        {
            return share;
        }

        double low = Share(lane => lane.SurelyBelow(bound), t).Low;
        double high = Share(lane => lane.PossiblyAtMost(bound), t).High;
        return new Bounds(share.Value, Math.Min(low, share.Low), Math.Max(high, share.High));
    }

    private Bounds Share(Converter<Histogram, double> weigh, double t)
    {
        double[] totals = Array.ConvertAll(_lanes, lane => lane.Total);
        return Statistics.Share(Array.ConvertAll(_lanes, weigh), totals, HorizonEstimator.Uncut, _episode, t);
    }
}
