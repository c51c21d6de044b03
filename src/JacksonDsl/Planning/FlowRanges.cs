using JacksonDsl.Definitions;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// The flow through each pair, over a box of arguments with fixed routes. It only rises with what the sources send and
/// with the visit counts, so their two ends bound it. That of a closed chain is not bounded.
/// </summary>
internal sealed class FlowRanges
{
    private readonly ClassTopology _classes;
    private readonly Network _routed;
    private readonly CancellationToken _cancellation;
    private readonly Interval[] _counts;
    private readonly Dictionary<int, Interval[]> _visitsByClass = [];

    public FlowRanges(NetworkDefinition definition, TermRanges ranges, Network routed, CancellationToken cancellation)
    {
        _classes = definition.Topology.Classes!;
        _routed = routed;
        _cancellation = cancellation;
        _counts = Array.ConvertAll(definition.Classes!.Visits, ranges.NotNegative);
        Sources = Array.ConvertAll(definition.SourceRates, ranges.NotNegative);
        Rates = Solve(Sources);
    }

    /// <summary>The rate of each source.</summary>
    public Interval[] Sources { get; }

    /// <summary>The rate into each pair.</summary>
    public Interval[] Rates { get; }

    /// <summary>The visits to each pair by one job of its chain.</summary>
    public Interval[] ChainVisits => field ??= Solve(SharesWithin(ChainOfSource));

    /// <summary>The visits to each pair by one job of all the open ones.</summary>
    public Interval[] OpenVisits => field ??= Solve(SharesWithin(_ => 0));

    /// <summary>The arrival rate of each chain.</summary>
    public Interval[] ChainRates()
    {
        var rates = new Interval[_classes.Chains.Length];
        for (int source = 0; source < Sources.Length; source++)
        {
            rates[ChainOfSource(source)] += Sources[source];
        }

        return rates;
    }

    /// <summary>The visits by one job that enters as a class. Only those to its chain's pairs have a meaning.</summary>
    public Interval[] VisitsFrom(int jobClass)
    {
        int chain = _classes.ChainOfClass[jobClass];
        bool IsRival(int source) => ChainOfSource(source) == chain && ClassOfSource(source) != jobClass;

        if (!Enumerable.Range(0, Sources.Length).Any(IsRival))
        {
            return ChainVisits;
        }

        if (!_visitsByClass.TryGetValue(jobClass, out Interval[]? visits))
        {
            Interval[] shares = SharesWithin(ClassOfSource);
            visits = Solve([.. shares.Select((share, source) => IsRival(source) ? default : share)]);
            _visitsByClass.Add(jobClass, visits);
        }

        return visits;
    }

    /// <summary>The share of a class's jobs, or of all, that enter at each pair; null unless it is fixed.</summary>
    public double[]? FindEntries(Subject subject)
    {
        bool IsAsked(int source) => !subject.HasClass || ClassOfSource(source) == subject.Class;

        Interval[] shares = SharesWithin(source => IsAsked(source) ? 0 : 1);
        Interval[] entries = Inflows([.. shares.Select((share, source) => IsAsked(source) ? share : default)]);
        return Array.TrueForAll(entries, entry => entry.IsPoint) ? Array.ConvertAll(entries, entry => entry.Low) : null;
    }

    /// <summary>The flow through each pair, given what enters it; null if that has no answer.</summary>
    public double[]? TrySolve(double[] inflows)
    {
        if (!Array.TrueForAll(inflows, Rounding.IsFinite))
        {
            return null;
        }

        try
        {
            double[] flows = ClassFlows.NewSolver(_classes, _routed.Routing, _cancellation).Solve(inflows);
            return Array.TrueForAll(flows, Rounding.IsFinite) ? flows : null;
        }
        catch (SolverLimitException)
        {
            return null;
        }
    }

    private int ClassOfSource(int source) => _classes.Pairs[_classes.Graph.SourceNodes[source]].Class;

    private int ChainOfSource(int source) => _classes.ChainOfClass[ClassOfSource(source)];

    /// <summary>Each source's share of its group. Those of a group that can be idle may be any.</summary>
    private Interval[] SharesWithin(Func<int, int> groupOfSource)
    {
        var shares = new Interval[Sources.Length];
        foreach (IGrouping<int, int> group in Enumerable.Range(0, Sources.Length).GroupBy(groupOfSource))
        {
            double least = group.Sum(source => Sources[source].Low);
            double most = group.Sum(source => Sources[source].High);
            Interval any = group.Count() == 1 ? new(1, 1) : new(0, 1);
            bool isBounded = !any.IsPoint && least > 0 && Rounding.IsFinite(most);
            foreach (int source in group)
            {
                Interval rate = Sources[source];
                shares[source] = isBounded ? new(rate.Low / most, Math.Min(1, rate.High / least)) : any;
            }
        }

        return shares;
    }

    private Interval[] Solve(Interval[] ofSources)
    {
        Interval[] inflows = Inflows(ofSources);
        double[]? least = TrySolve(Array.ConvertAll(inflows, inflow => inflow.Low));
        bool isFixed = Array.TrueForAll(inflows, inflow => inflow.IsPoint);
        double[]? most = isFixed ? least : TrySolve(Array.ConvertAll(inflows, inflow => inflow.High));
        var flows = new Interval[inflows.Length];
        for (int pair = 0; pair < flows.Length; pair++)
        {
            var open = new Interval(least?[pair] ?? 0, most?[pair] ?? double.PositiveInfinity);
            flows[pair] = _classes.ChainOf(pair).IsClosed ? Interval.NotNegative : open;
        }

        return flows;
    }

    private Interval[] Inflows(Interval[] ofSources)
    {
        var inflows = new Interval[_classes.Pairs.Length];
        for (int source = 0; source < ofSources.Length; source++)
        {
            int chain = ChainOfSource(source);
            if (!_classes.Chains[chain].IsByVisits)
            {
                inflows[_classes.Graph.SourceNodes[source]] += ofSources[source];
                continue;
            }

            foreach (int pair in _classes.PairsOfChain[chain])
            {
                inflows[pair] += ofSources[source] * _counts[pair];
            }
        }

        return inflows;
    }
}
