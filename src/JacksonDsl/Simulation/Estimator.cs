using JacksonDsl.Methods;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation;

/// <summary>Reads mean figures from a finished run, each with bounds that say how far it can be trusted.</summary>
internal sealed class Estimator(SimulationSetup setup, Settling settling)
{
    private readonly Window _window = settling.Window;

    public SimulationSetup Setup => setup;

    public Settling Settling => settling;

    public KnownFigures Known { get; } = new(setup);

    public Distributions Distributions { get; } = new(setup, settling);

    public Bounds Answer(Query query, double[] operands, double t)
    {
        Subject subject = query.Subject;
        if (query.Kind == QueryKind.Figure)
        {
            return subject.Node == Subject.WholeNetwork
                ? OfNetwork(subject.Name, t)
                : OfNode(subject.Node, subject.Name, t);
        }

        if (query.Kind == QueryKind.Quantile)
        {
            return Distributions.Quantile(subject, operands[0], t);
        }

        return subject.Name == Subject.Jobs
            ? Distributions.Probability(RangesOf(query, operands), t)
            : Distributions.Probability(subject, operands[0], t);
    }

    /// <summary>The conditions of a probability of jobs.</summary>
    public static JobRange[] RangesOf(Query query, double[] operands) =>
        [.. query.Subjects.Select((subject, index) => subject.Range(operands[index]))];

    public Bounds OfNetwork(string figure, double t)
    {
        if (Known.OfNetwork(figure) is { } known)
        {
            return Bounds.Certain(known);
        }

        Bounds measured = MeasureNetwork(figure, t);
        return settling.IsSettled ? measured : Bounds.Unknown(measured.Value);
    }

    public Bounds OfNode(int node, string figure, double t)
    {
        if (Known.OfNode(node, figure) is { } known)
        {
            return Bounds.Certain(known);
        }

        double arrivals = settling.Arrivals(node);
        Bounds measured = MeasureNode(node, figure, arrivals, t);
        return settling.Trusts(node) && arrivals >= Settling.EnoughJobs ? measured : Bounds.Unknown(measured.Value);
    }

    private Bounds MeasureNetwork(string figure, double t)
    {
        switch (figure)
        {
            case Subject.ResponseTime:
                return settling.ResponseTime(t);
            case "meanJobs":
                double[] jobTimes = _window.Each(sample => sample.JobTime);
                return Statistics.Ratio(jobTimes, _window.Durations, _window.Entries, t).Widen(settling.HiddenJobs(t));
            case "throughput":
                double[] exits = _window.Each(sample => sample.Exits);
                Bounds rate = Statistics.Ratio(exits, _window.Durations, exits.Sum(), t);
                return rate.Widen(rate.Value * HiddenInFlows(t));
            default:
                throw new NotSupportedException($"A simulation does not give '{figure}'.");
        }
    }

    private Bounds MeasureNode(int node, string figure, double arrivals, double t)
    {
        double[] Each(Func<Tally, double> value) => _window.Each(sample => value(sample.Nodes[node]));
        Bounds Ratio(double[] tops, double[] bottoms) => Statistics.Ratio(tops, bottoms, arrivals, t);
        Bounds Flow(Bounds rate) => rate.Widen(rate.Value * HiddenInFlows(t));

        // Each figure of time is a number of jobs over a rate, and so is the error that the run may hide in it.
        Bounds OfJobs(Func<Tally, double> time, double[] bottoms, double hiddenJobs)
        {
            double[] tops = Each(time);
            Bounds ratio = Ratio(tops, bottoms);
            double jobs = hiddenJobs + SkewOfTheRest(tops, arrivals, t);
            return bottoms.Sum() > 0 ? ratio.Widen(jobs * _window.Duration / bottoms.Sum()) : ratio;
        }

        NodeOutlook outlook = setup.Outlooks[node];
        double startLeft = settling.StartLeft(node);
        double hidden = outlook.StartError * startLeft;
        double episode = Distributions.EpisodeAt(node);
        switch (figure)
        {
            case "arrivalRate":
                return Flow(Ratio(Each(tally => tally.Arrivals), _window.Durations));
            case "throughput":
                return Flow(Ratio(Each(tally => tally.Departures), _window.Durations));
            case "visits":
                return Ratio(Each(tally => tally.Departures), _window.Each(sample => sample.Entries));
            case "utilization":
                double servers = setup.Network.Stations[node].Servers;
                double[] busy = Each(tally => tally.ServingTime / servers);
                return Flow(Statistics.Share(busy, _window.Durations, arrivals, episode, t));
            case "waitProbability":
                double[] waited = Each(tally => tally.Waited);
                Bounds share = Statistics.Share(waited, Each(tally => tally.Started), arrivals, episode, t);
                return share.Widen(startLeft * Math.Min(share.Value, 1 - share.Value));
            case "meanJobs":
                return OfJobs(tally => tally.JobTime, _window.Durations, hidden);
            case Subject.ResponseTime:
                return OfJobs(tally => tally.JobTime, Each(tally => tally.Arrivals), hidden);
            case "residenceTime" when !setup.IsStable:
                return OfJobs(tally => tally.JobTime, Each(tally => tally.Arrivals / setup.Visits[node]), hidden);
            case "residenceTime":
                return OfJobs(tally => tally.JobTime, _window.Each(sample => sample.Entries), hidden);
            case "meanQueueLength":
                return OfJobs(tally => tally.WaitingTime, _window.Durations, HiddenWaiting(node, episode, t));
            case Subject.WaitTime:
                double[] visits = Each(tally => tally.Arrivals);
                return OfJobs(tally => tally.WaitingTime, visits, HiddenWaiting(node, episode, t));
            default:
                throw new NotSupportedException($"A simulation does not give a node's '{figure}'.");
        }
    }

    /// <summary>
    /// A node with most of a closed network's jobs mirrors the others, whose long tail is its lower side.
    /// </summary>
    private double SkewOfTheRest(double[] jobTimes, double arrivals, double t)
    {
        double population = setup.Network.Values.Population;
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
        NodeOutlook outlook = setup.Outlooks[node];
        double load = outlook.Rate / setup.Network.Stations[node].Capacity;
        double longestQueue = setup.Flows is null ? setup.Network.Values.Population : double.MaxValue;
        double queueInEpisode = Rounding.IsBelowCapacity(load, 1) ? outlook.Variability / (1 - load) : 1;
        double unseen = Statistics.Unseen(_window.Each(sample => sample.Nodes[node].Waited), episode, t);
        return outlook.Waiting * settling.StartLeft(node) + unseen * Math.Min(longestQueue, queueInEpisode);
    }

    /// <summary>In a closed network, jobs that are in the wrong place change every flow by up to their share.</summary>
    private double HiddenInFlows(double t) =>
        setup.Flows is null ? settling.HiddenJobs(t) / setup.Network.Values.Population : 0;
}
