using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Methods.Classes;

/// <summary>Adds the figures of the pairs up to those of each class, and of the network.</summary>
internal sealed class ClassTotals
{
    private readonly ClassFlows _flows;
    private readonly ClassTopology _classes;
    private readonly PairMetrics[] _pairs;
    private readonly ClassTotal[] _totals;

    private ClassTotals(ClassFlows flows, PairMetrics[] pairs)
    {
        _flows = flows;
        _classes = flows.Classes;
        _pairs = pairs;
        _totals = new ClassTotal[_classes.Names.Length];
    }

    /// <param name="flows">The network's traffic.</param>
    /// <param name="pairs">The figures of every pair.</param>
    /// <param name="cycleRates">By the index of each closed chain, the rate of its cycles.</param>
    public static ClassTotal[] Sum(ClassFlows flows, PairMetrics[] pairs, double[] cycleRates)
    {
        var sums = new ClassTotals(flows, pairs);
        sums.AddOpenClasses();
        for (int chain = 0; chain < flows.Classes.Chains.Length; chain++)
        {
            if (flows.Classes.Chains[chain].IsClosed)
            {
                sums.AddCycle(chain, cycleRates[chain]);
            }
        }

        for (int pair = 0; pair < pairs.Length; pair++)
        {
            ref ClassTotal total = ref sums._totals[flows.Classes.Pairs[pair].Class];
            total = total with { MeanJobs = total.MeanJobs + pairs[pair].MeanJobs };
        }

        return sums._totals;
    }

    /// <summary>The sum of the throughputs, and the response times weighted by them.</summary>
    public static (double Throughput, double ResponseTime) OfNetwork(ClassFlows flows, ClassTotal[] totals)
    {
        double throughput = totals.Sum(total => total.Throughput);
        if (!flows.Carried.IsStable)
        {
            return (throughput, double.PositiveInfinity);
        }

        double[] weights = throughput > 0 ? Array.ConvertAll(totals, total => total.Throughput) : IdleWeights(flows);
        double all = weights.Sum();
        IEnumerable<int> counted = Enumerable.Range(0, totals.Length).Where(index => weights[index] / all > 0);
        return (throughput, counted.Sum(index => weights[index] / all * totals[index].ResponseTime));
    }

    /// <summary>With no jobs at all, the mix is that of the sources' defaults, or else of one job a class.</summary>
    private static double[] IdleWeights(ClassFlows flows)
    {
        double[] weights = new double[flows.Classes.Names.Length];
        double[] shares = flows.SourceShares(_ => 0);
        for (int source = 0; source < shares.Length; source++)
        {
            weights[flows.ClassOfSource(source)] += shares[source];
        }

        if (shares.Length > 0)
        {
            return weights;
        }

        return [.. weights.Select((_, jobClass) => flows.Classes.StartsJobs(jobClass) ? 1.0 : 0)];
    }

    private void AddCycle(int index, double rate)
    {
        Chain chain = _classes.Chains[index];
        bool hasThinkTime = _flows.Network.Stations[chain.Reference].Kind == StationKind.Delay;
        double time = 0;
        foreach (int pair in _classes.PairsOfChain[index])
        {
            if (!hasThinkTime || _classes.Pairs[pair].Node != chain.Reference)
            {
                time += _pairs[pair].ResidenceTime;
            }
        }

        _totals[chain.Owner] = new ClassTotal(rate, time, MeanJobs: 0);
    }

    /// <summary>Chains do not meet in the graph, so one solution follows one class of each.</summary>
    private void AddOpenClasses()
    {
        IEnumerable<int> entering = Enumerable
            .Range(0, _totals.Length)
            .Where(jobClass => !_classes.SourcesOfClass[jobClass].IsEmpty);
        int[][] byChain =
        [
            .. entering.GroupBy(jobClass => _classes.ChainOfClass[jobClass]).Select(group => group.ToArray()),
        ];
        int rounds = byChain.Length == 0 ? 0 : byChain.Max(classes => classes.Length);
        double[] shares = _flows.SourceShares(_flows.ClassOfSource);
        for (int round = 0; round < rounds; round++)
        {
            HashSet<int> followed =
            [
                .. byChain.Where(classes => round < classes.Length).Select(classes => classes[round]),
            ];
            double[] sent =
            [
                .. shares.Select((share, source) => followed.Contains(_flows.ClassOfSource(source)) ? share : 0),
            ];
            Follow(followed, _flows.Inflows(sent), isWholeChain: rounds == 1);
        }
    }

    private void Follow(HashSet<int> followed, double[] inflows, bool isWholeChain)
    {
        Routing routing = _flows.Network.Routing;
        double[] visits = isWholeChain ? _flows.Visits : _flows.NewSolver(routing).Solve(inflows);
        double[]? carried = _flows.Carried.IsStable
            ? null
            : _flows.NewSolver(_flows.Carried.Throttle(_flows)).Solve(inflows);
        foreach (int jobClass in followed)
        {
            int chain = _classes.ChainOfClass[jobClass];
            int[] visited = Array.FindAll(_classes.PairsOfChain[chain].ToArray(), pair => visits[pair] > 0);
            double time = visited.Sum(pair => visits[pair] * _pairs[pair].ResponseTime);
            double rate = _classes
                .SourcesOfClass[jobClass]
                .ToArray()
                .Sum(source => _flows.Network.Values.SourceRates[source]);
            double finishing =
                double.IsInfinity(time) && carried is not null ? ShareThatFinishes(chain, visited, carried) : 1;
            _totals[jobClass] = new ClassTotal(rate * finishing, time, MeanJobs: 0);
        }
    }

    private double ShareThatFinishes(int chain, int[] visited, double[] carriedVisits)
    {
        double Served(int pair) => _flows.Carried.ServedShare(_classes.Pairs[pair].Node);

        if (_classes.Chains[chain].IsByVisits)
        {
            return visited.Min(Served);
        }

        return visited.Sum(pair => carriedVisits[pair] * Served(pair) * _flows.Network.Routing.Exits[pair]);
    }
}
