using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Simulation.Observed;

/// <summary>Reads mean figures from a run that found its own flows. Times are those of the jobs served.</summary>
internal sealed partial class ObservedEstimator(Estimator estimator)
{
    public const string NoHeadroom =
        "With 'shortest' or 'whenFull = block' the loads do not tell when a node saturates. "
        + "Simulate the network with more traffic instead.";

    private static readonly Bounds Zero = Bounds.Certain(0);
    private static readonly Bounds Endless = Bounds.Certain(double.PositiveInfinity);

    private readonly SimulationSetup _setup = estimator.Setup;
    private readonly ObservedSetup _observed = estimator.Setup.Observed!;
    private readonly Settling _settling = estimator.Settling;
    private readonly Window _window = estimator.Settling.Window;

    private IEnumerable<int> AllPairs => Enumerable.Range(0, _setup.Layout.NodeOf.Length);

    public Bounds OfNetwork(Figure figure, double t)
    {
        if (figure == NetworkFigures.IsStable)
        {
            return Stability(_settling.Breakdown is not null, _setup.MayBeUnstable);
        }

        if (figure.Measurement.Kind == MeasurementKind.Known)
        {
            return Saturation(figure);
        }

        if (figure == NetworkFigures.MeanJobs && _setup.Network.Topology.IsClosed)
        {
            return Bounds.Certain(_observed.Populations.Sum());
        }

        if (figure.Basis == FigureBasis.Stay && _settling.Breakdown is { IsDeadlock: false })
        {
            return Endless;
        }

        if (figure == NetworkFigures.MeanJobs)
        {
            double[] jobTimes = _window.Each(sample => sample.JobTime + sample.ThinkTime);
            Bounds jobs = Statistics.Ratio(jobTimes, _window.Durations, _window.Entries, t);
            return Trust(jobs.Widen(_settling.HiddenJobs(t)), _settling.IsSettled);
        }

        int[] pairs = [.. AllPairs];
        IEnumerable<int> origins = figure.Basis == FigureBasis.Loss ? OpenOrigins(pairs) : AllOrigins();
        return OfJourneys([.. origins], pairs, figure, t);
    }

    public Bounds OfClass(int jobClass, Figure figure, double t)
    {
        ClassTopology classes = _setup.Network.Topology.Classes!;
        int[] chain = classes.PairsOfChain[classes.ChainOfClass[jobClass]].ToArray();
        if (figure != ClassFigures.MeanJobs)
        {
            bool isEndless = figure == ClassFigures.ResponseTime && _settling.MeetsOverload(jobClass);
            return isEndless ? Endless : OfJourneys([jobClass], chain, figure, t);
        }

        int[] own = classes.PairsOfClass[jobClass].ToArray();
        if (_setup.Layout.IsClosed(chain[0]) && own.Length == chain.Length)
        {
            return Bounds.Certain(_observed.Populations[classes.ChainOfClass[jobClass]]);
        }

        return OfVisits(own, NodeFigures.MeanJobs, [], t);
    }

    public Bounds OfNode(int node, Figure figure, double t)
    {
        if (figure == NodeFigures.IsStable)
        {
            return Stability(_settling.Breakdown?.Nodes.Contains(node) == true, _observed.CanGrow(node));
        }

        int[] pairs = _setup.Layout.PairsOfNode[node].ToArray();
        return OfVisits(pairs, figure, [.. AllOrigins()], t);
    }

    public Bounds OfPair(int node, int jobClass, Figure figure, double t)
    {
        ClassTopology classes = _setup.Network.Topology.Classes!;
        int pair = classes.FindPair(node, jobClass);
        if (pair == ClassTopology.NoPair)
        {
            return Zero;
        }

        bool IsOfChain(int origin) => classes.ChainOfClass[origin] == classes.ChainOfClass[jobClass];
        return OfVisits([pair], figure, [.. Enumerable.Range(0, classes.Names.Length).Where(IsOfChain)], t);
    }

    /// <summary>The node whose servers are busiest.</summary>
    public int FindBottleneck()
    {
        double Load(int node) => _window.Total(sample => sample.Nodes[node].Read(Total.BusyTime, Servers(node)));
        return Enumerable.Range(0, _setup.Stations.Length).OrderByDescending(Load).First();
    }

    private static Bounds Trust(Bounds measured, bool isTrusted) =>
        isTrusted ? measured : Bounds.Unknown(measured.Value);

    private double Servers(int node) => _setup.Stations[node].Servers;

    private IEnumerable<int> AllOrigins() => Enumerable.Range(0, _setup.Layout.OriginCount);

    private IEnumerable<int> OpenOrigins(int[] pairs) =>
        pairs.Where(pair => !_setup.Layout.IsClosed(pair)).Select(_setup.Layout.ClassOf).Distinct();

    private Bounds Stability(bool hasFailed, bool canFail)
    {
        if (hasFailed)
        {
            return Zero;
        }

        bool mayDeadlock = _setup.Network.Features.HasFlag(Features.Blocking);
        return _settling.IsSettled || !(canFail || mayDeadlock) ? Bounds.Certain(1) : new Bounds(1, 0, 1);
    }

    private Bounds Saturation(Figure figure)
    {
        if (_observed.Headroom is not { } headroom)
        {
            throw new NotSupportedException(_setup.Network.Topology.IsClosed ? figure.Absence : NoHeadroom);
        }

        return Bounds.Certain(figure == NetworkFigures.Headroom ? headroom : headroom * _setup.Network.ArrivalRate);
    }

    private double[] Sum(int[] origins, Func<OriginTally, double> read) =>
        _window.Each(sample => origins.Sum(origin => read(sample.Classes!.Origins[origin])));

    /// <summary>A figure of the jobs that start as some classes, and can come to some pairs.</summary>
    private Bounds OfJourneys(int[] origins, int[] pairs, Figure figure, double t)
    {
        double[] exits = Sum(origins, origin => origin.Exits);
        double[] entries = Sum(origins, origin => origin.Entries);
        if (!Array.Exists(pairs, _observed.IsReached) && figure.TimePower != 1)
        {
            return Zero;
        }

        if (figure.Basis == FigureBasis.Loss)
        {
            return LossOfJourneys(Sum(origins, origin => origin.Losses), entries, pairs, t);
        }

        bool isTrusted = _settling.IsSettled && exits.Sum() >= Settling.EnoughJobs;
        double hiddenJobs = _settling.HiddenAt(pairs, t);
        switch (figure.Measurement.Kind)
        {
            case MeasurementKind.Rate:
                Bounds rate = Statistics.Ratio(exits, _window.Durations, exits.Sum(), t);
                return Trust(rate.Widen(rate.Value * StartLeft(pairs)), isTrusted);
            case MeasurementKind.JobTime:
                Bounds time = Statistics.Ratio(Sum(origins, origin => origin.ServedTime), exits, exits.Sum(), t);
                return Trust(time.Widen(hiddenJobs * _window.Duration / Math.Max(1, exits.Sum())), isTrusted);
            default:
                throw Estimator.NotMeasured(figure);
        }
    }

    private Bounds LossOfJourneys(double[] losses, double[] entries, int[] pairs, double t)
    {
        int[] losing = Array.FindAll(pairs, pair => _observed.CanLose(pair, byGivingUp: false));
        if (losing.Length == 0)
        {
            return Zero;
        }

        // An episode at a node takes in the jobs that come to it meanwhile, and at least one.
        double count = Math.Max(1, entries.Sum());
        double Episode(int pair) => EpisodeAt([pair]) * Math.Min(1, Arrivals([pair]) / count);
        double episode = Math.Max(1 / count, losing.Max(Episode));
        Bounds share = Statistics.Share(losses, entries, count, episode, t);
        return Trust(WidenShare(share, StartLeft(pairs)), _settling.IsSettled && count >= Settling.EnoughJobs);
    }
}
