using JacksonDsl.Methods;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;
using JacksonDsl.Simulation.Classes;
using JacksonDsl.Simulation.Observed;

namespace JacksonDsl.Simulation;

/// <summary>Reads mean figures from a finished run, each with bounds that say how far it can be trusted.</summary>
internal sealed class Estimator(SimulationSetup setup, Settling settling) : IEstimator
{
    private readonly Window _window = settling.Window;
    private ClassEstimator? _classes;

    public SimulationSetup Setup => setup;

    public Settling Settling => settling;

    public KnownFigures Known { get; } = new(setup);

    public Distributions Distributions { get; } = new(setup, settling);

    /// <summary>Null for a plain network.</summary>
    public ClassEstimator? Classes => setup.Classes is null ? null : _classes ??= new ClassEstimator(this);

    /// <summary>Null unless the run had to find the flows itself.</summary>
    private ObservedEstimator? Observed => setup.Observed is null ? null : new ObservedEstimator(this);

    public static NotSupportedException NotMeasured(Figure figure) =>
        new(figure.Absence ?? $"A simulation does not give '{figure.Name}'.");

    /// <summary>The conditions of a probability of jobs.</summary>
    public static JobRange[] RangesOf(Query query, double[] operands) =>
        [.. query.Subjects.Select((subject, index) => subject.Range(operands[index]))];

    /// <param name="query">The question.</param>
    /// <param name="operands">The numbers in it.</param>
    /// <param name="t">Student's t for the confidence of the bounds.</param>
    public Bounds Answer(Query query, double[] operands, double t)
    {
        Subject subject = query.Subject;
        switch (query.Figure)
        {
            case Figure<NetworkAnalysis> ofNetwork:
                return OfNetwork(ofNetwork, t);
            case Figure<NodeMetrics> ofNode:
                return OfNode(subject.Node, ofNode, t);
            case Figure<ClassMetrics> ofClass:
                return OfClass(subject.Class, ofClass, t);
            case Figure<PairMetrics> ofPair:
                return OfPair(subject.Node, subject.Class, ofPair, t);
        }

        if (query.Kind == QueryKind.Quantile)
        {
            return Distributions.Quantile(subject, operands[0], t);
        }

        if (query.IsOfJobs)
        {
            return Distributions.Probability(RangesOf(query, operands), t);
        }

        return Distributions.Probability(subject, operands[0], t);
    }

    /// <exception cref="NotSupportedException">The figure needs a class that starts jobs.</exception>
    public Bounds OfClass(int jobClass, Figure<ClassMetrics> figure, double t)
    {
        if (ClassFigures.NeedsStart(figure))
        {
            RequireStart(jobClass);
        }

        return Observed?.OfClass(jobClass, figure, t) ?? NoLoss(figure) ?? Classes!.OfClass(jobClass, figure, t);
    }

    public Bounds OfPair(int node, int jobClass, Figure<PairMetrics> figure, double t) =>
        Observed?.OfPair(node, jobClass, figure, t) ?? NoLoss(figure) ?? Classes!.OfPair(node, jobClass, figure, t);

    /// <exception cref="NotSupportedException">The class has neither a source nor a population.</exception>
    public void RequireStart(int jobClass)
    {
        if (!setup.Network.Topology.Classes!.StartsJobs(jobClass))
        {
            throw new NotSupportedException(ClassMetrics.DescribeNoStart(setup.Network.ClassNames[jobClass]));
        }
    }

    public Bounds OfNetwork(Figure<NetworkAnalysis> figure, double t)
    {
        if ((Observed?.OfNetwork(figure, t) ?? NoLoss(figure)) is { } answer)
        {
            return answer;
        }

        if (Known.OfNetwork(figure) is { } known)
        {
            return AsKnown(figure, known);
        }

        Bounds measured = MeasureNetwork(figure, t);
        return settling.IsSettled ? measured : Bounds.Unknown(measured.Value);
    }

    public Bounds OfNode(int node, Figure<NodeMetrics> figure, double t)
    {
        if ((Observed?.OfNode(node, figure, t) ?? NoLoss(figure)) is { } answer)
        {
            return answer;
        }

        if (Known.OfNode(node, figure) is { } known)
        {
            return AsKnown(figure, known);
        }

        double arrivals = settling.Arrivals(node);
        Bounds measured = MeasureNode(node, figure, arrivals, t);
        bool isTrusted = settling.Trusts(node) && arrivals >= Settling.EnoughJobs;

        // In an overload, a figure for each job rests on the visits, which beside closed classes are not known.
        isTrusted &= figure.Measurement.Bottom != Total.Entries || setup.IsStable || !Known.HasRoughVisits;
        return isTrusted ? measured : Bounds.Unknown(measured.Value);
    }

    /// <summary>The queue in a spell in which jobs wait at a node.</summary>
    public double QueueInEpisode(int node)
    {
        NodeOutlook outlook = settling.Outlooks[node];
        double load = outlook.Rate / setup.Stations[node].Capacity;
        double queue = Rounding.IsBelowCapacity(load, 1) ? outlook.Variability / (1 - load) : 1;
        return Math.Min(setup.MostJobs(node), queue);
    }

    /// <summary>The node with the most work for its capacity. With closed classes, only the run tells which.</summary>
    public int FindBottleneck()
    {
        if (Observed is { } observed)
        {
            return observed.FindBottleneck();
        }

        if (setup.Classes?.HasCirculatingJobs != true || !setup.IsStable)
        {
            return setup.Bottleneck;
        }

        double[] loads = new double[setup.Stations.Length];
        for (int pair = 0; pair < setup.Layout.NodeOf.Length; pair++)
        {
            loads[setup.Layout.NodeOf[pair]] += setup.Classes.Flows.LoadOf(
                pair,
                settling.Pairs!.ExpectedArrivals(pair)
            );
        }

        Bottlenecks.PeakDemand(loads, out int bottleneck);
        return bottleneck;
    }

    /// <summary>Only an observed run can lose jobs.</summary>
    private static Bounds? NoLoss(Figure figure) => figure.Basis == FigureBasis.Loss ? Bounds.Certain(0) : null;

    /// <summary>Loads below 1 do not make every network stable, and then it takes a run that has settled.</summary>
    private Bounds AsKnown(Figure figure, double known) =>
        figure.IsFlag && known == 1 && settling.DoubtsStability ? new Bounds(1, 0, 1) : Bounds.Certain(known);

    private Bounds MeasureNetwork(Figure figure, double t)
    {
        Measurement measurement = figure.Measurement;
        switch (measurement)
        {
            case { Kind: MeasurementKind.JobTime, Top: Total.JobTime, Bottom: Total.Entries }:
                return settling.ResponseTime(t);
            case { Kind: MeasurementKind.JobTime, Top: Total.JobTime, Bottom: Total.Duration }:
                double[] jobTimes = _window.Each(sample => sample.JobTime + sample.ThinkTime);
                return Statistics.Ratio(jobTimes, _window.Durations, _window.Entries, t).Widen(settling.HiddenJobs(t));
            case { Kind: MeasurementKind.Rate, Top: Total.Departures, Bottom: Total.Duration }:
                double[] exits = _window.Each(sample => sample.Exits);
                return AsFlow(Statistics.Ratio(exits, _window.Durations, exits.Sum(), t), HiddenInFlows(t));
            default:
                throw NotMeasured(figure);
        }
    }

    private Bounds MeasureNode(int node, Figure figure, double arrivals, double t)
    {
        Measurement measurement = figure.Measurement;
        double[] tops = _window.Each(sample => Read(sample, node, measurement.Top));
        double[] bottoms = _window.Each(sample => Read(sample, node, measurement.Bottom));
        double episode = Distributions.Recordings.EpisodeAt(node);
        switch (measurement.Kind)
        {
            case MeasurementKind.Rate:
                return AsFlow(Statistics.Ratio(tops, bottoms, arrivals, t), HiddenInFlows(node, t));
            case MeasurementKind.Count:
                return Statistics.Ratio(tops, bottoms, arrivals, t);
            case MeasurementKind.TimeShare:
                return AsFlow(Statistics.Share(tops, bottoms, arrivals, episode, t), HiddenInFlows(node, t));
            case MeasurementKind.JobShare:
                Bounds share = Statistics.Share(tops, bottoms, arrivals, episode, t);
                return share.Widen(settling.StartLeft(node) * Math.Min(share.Value, 1 - share.Value));
            case MeasurementKind.JobTime:
                // Each such figure is a number of jobs over a rate, and so is the error that the run may hide in it.
                Bounds ratio = Statistics.Ratio(tops, bottoms, arrivals, t);
                double hiddenJobs = HiddenJobs(node, figure, episode, t) + SkewOfTheRest(tops, arrivals, t);
                return bottoms.Sum() > 0 ? ratio.Widen(hiddenJobs * _window.Duration / bottoms.Sum()) : ratio;
            default:
                throw NotMeasured(figure);
        }
    }

    private double Read(Sample sample, int node, Total total)
    {
        Tally tally = sample.Nodes[node];
        return total switch
        {
            Total.Duration => sample.Duration,

            // Not all the jobs that enter an unstable network get to the node.
            Total.Entries when !setup.IsStable => tally.Arrivals / setup.Visits[node],
            Total.Entries => sample.Entries,
            _ => tally.Read(total, setup.Stations[node].Servers),
        };
    }

    private static Bounds AsFlow(Bounds rate, double hiddenShare) => rate.Widen(rate.Value * hiddenShare);

    private double HiddenJobs(int node, Figure figure, double episode, double t)
    {
        if (figure.Basis == FigureBasis.Waiting)
        {
            return HiddenWaiting(node, episode, t) + (settling.Pairs?.HiddenWaiting(node, t) ?? 0);
        }

        double byClasses = settling.Pairs?.HiddenJobs(node, t) ?? 0;
        return settling.Outlooks[node].StartError * settling.StartLeft(node) + byClasses;
    }

    /// <summary>
    /// A node with most of a closed network's jobs mirrors the others, whose long tail is its lower side.
    /// </summary>
    private double SkewOfTheRest(double[] jobTimes, double arrivals, double t)
    {
        double population = setup.Classes?.Circulating.Sum() ?? setup.Network.Values.Population;
        if (setup.Flows is not null || jobTimes.Sum() < population * _window.Duration / 2)
        {
            return 0;
        }

        double[] others = [.. jobTimes.Select((time, run) => Math.Max(0, population * _window.Durations[run] - time))];
        Bounds rest = Statistics.Ratio(others, _window.Durations, arrivals, t);
        return arrivals > 0 ? (rest.High - rest.Value) - (rest.Value - rest.Low) : 0;
    }

    /// <summary>
    /// The waiting jobs that the start may account for, or that episodes which were not seen would add.
    /// </summary>
    private double HiddenWaiting(int node, double episode, double t)
    {
        double unseen = Statistics.Unseen(_window.Each(sample => sample.Nodes[node].Waited), episode, t);
        return settling.Outlooks[node].Waiting * settling.StartLeft(node) + unseen * QueueInEpisode(node);
    }

    /// <summary>In a closed network, jobs that are in the wrong place change every flow by up to their share.</summary>
    private double HiddenInFlows(double t)
    {
        if (setup.Classes is not { } classes)
        {
            return setup.Flows is null ? settling.HiddenJobs(t) / setup.Network.Values.Population : 0;
        }

        double cycles = 0;
        for (int chain = 0; chain < classes.Circulating.Length; chain++)
        {
            if (classes.Circulating[chain] > 0)
            {
                double share = settling.Classes!.HiddenInFlows(chain, t);
                cycles += share * settling.Pairs!.Entries(classes.Topology.Chains[chain].Owner);
            }
        }

        return cycles / Math.Max(1, _window.Entries);
    }

    private double HiddenInFlows(int node, double t)
    {
        if (settling.Pairs is not { } pairs)
        {
            return HiddenInFlows(t);
        }

        double jobs = settling.Outlooks[node].Jobs;
        return jobs > 0 ? pairs.HiddenJobs(node, t) / jobs : 0;
    }
}
