using JacksonDsl.Methods.Open;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>A closed or mixed network with the product form: its groups are solved, and all figures follow.</summary>
internal sealed class ClosedClassSolver
{
    private readonly ClassFlows _flows;
    private readonly Network _network;
    private readonly ClassTopology _classes;
    private readonly StalledChains _stalled;
    private readonly double[] _cycleRates;

    /// <summary>For each pair at a group's queue, what its jobs meet.</summary>
    private readonly Arrival?[] _arrivals;

    /// <summary>For each pair, the rate in.</summary>
    private readonly double[] _rates;

    private readonly PairMetrics[] _pairs;

    private ClosedClassSolver(ClassFlows flows)
    {
        _flows = flows;
        _network = flows.Network;
        _classes = flows.Classes;
        _stalled = new StalledChains(flows);
        _cycleRates = new double[_classes.Chains.Length];
        _arrivals = new Arrival?[_classes.Pairs.Length];
        _rates = [.. flows.Carried.Arrivals];
        _pairs = new PairMetrics[_classes.Pairs.Length];
    }

    /// <param name="flows">The network's traffic.</param>
    /// <param name="budget">The steps to spend on exact solutions. The groups past it are approximated.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static NetworkAnalysis Solve(ClassFlows flows, double budget, CancellationToken cancellation)
    {
        var solver = new ClosedClassSolver(flows);
        var plan = new SolvingPlan(GroupFinder.Find(flows.Network, solver.IsVisited), budget);
        if (plan.FindRefusal(flows.Network) is { } refusal)
        {
            throw new NotSupportedException(refusal);
        }

        foreach (ChainGroup group in plan.Exact)
        {
            solver.Record(group, ChainConvolution.Solve(GroupModel.Of(group, flows, cancellation), cancellation));
        }

        foreach (ChainGroup group in plan.Approximate)
        {
            solver.Record(group, GroupEstimator.Solve(GroupModel.Of(group, flows, cancellation), cancellation));
        }

        return solver.Assemble(plan.Approximate.Count > 0 ? Approximation.Linearizer : null);
    }

    private bool IsVisited(int pair) => _flows.Visits[pair] > 0 && !_stalled.Contains(_classes.ChainIndexOf(pair));

    private void Record(ChainGroup group, GroupSolution solution)
    {
        for (int place = 0; place < group.Chains.Length; place++)
        {
            int chain = group.Chains[place];
            double rate = solution.Throughputs[place].ToDouble();
            _cycleRates[chain] = OpenSolver.RequireFinite(_network, _classes.Chains[chain].Reference, rate);
            foreach (int pair in _classes.PairsOfChain[chain])
            {
                _rates[pair] = OpenSolver.RequireFinite(
                    _network,
                    _classes.Pairs[pair].Node,
                    rate * _flows.Visits[pair]
                );
            }
        }

        for (int queue = 0; queue < group.Queues.Length; queue++)
        {
            int[] visitors = Array.ConvertAll(group.Queues[queue].Visitors, place => group.Chains[place]);
            foreach (int pair in _classes.PairsOfNode[group.Queues[queue].Node])
            {
                int visitor = Array.IndexOf(visitors, _classes.ChainIndexOf(pair));
                _arrivals[pair] = solution.Arrivals[queue][visitor >= 0 ? visitor : visitors.Length];
            }
        }
    }

    private NetworkAnalysis Assemble(Approximation? approximation)
    {
        NodeMetrics[] nodes = [.. _network.Stations.Select((_, node) => SolveNode(node))];
        ClassTotal[] totals = ClassTotals.Sum(_flows, _pairs, _cycleRates);
        (double throughput, double responseTime) = ClassTotals.OfNetwork(_flows, totals);
        double[] visits = throughput > 0 ? Array.ConvertAll(_rates, rate => rate / throughput) : IdleVisits();
        for (int node = 0; node < nodes.Length; node++)
        {
            nodes[node] = nodes[node].WithVisits(MergedClasses.SumAt(_classes, node, visits));
        }

        var results = new ClassResults(_flows, _pairs, totals, _flows.LoadsOf(visits))
        {
            Approximation = approximation,
            IsBehindOverload = _stalled.FindUncertainNodes(),
        };
        return new NetworkAnalysis(_network, nodes, throughput, responseTime, results);
    }

    /// <summary>With no jobs at all, the mix is that of the sources' defaults, or else of one job a chain.</summary>
    private double[] IdleVisits() =>
        _network.Topology.IsClosed
            ? Array.ConvertAll(_flows.Visits, visits => visits / _classes.Chains.Length)
            : _flows.VisitsOfOpenJob();

    /// <summary>Also solves the node's pairs. Its visits are not known yet.</summary>
    private NodeMetrics SolveNode(int node)
    {
        int[] pairs = _classes.PairsOfNode[node].ToArray();
        double rate = OpenSolver.RequireFinite(_network, node, MergedClasses.SumAt(_classes, node, _rates));
        double[] weights = rate > 0 ? _rates : _flows.Visits;
        Station station = MergedClasses.StationOf(_network, node, weights);
        bool hasClosedJobs = Array.Exists(pairs, pair =>
            _cycleRates[_classes.ChainIndexOf(pair)] > 0 && IsVisited(pair)
        );
        if (!hasClosedJobs)
        {
            var open = new NodeMetrics(station, visits: 0, rate);
            Array.ForEach(pairs, pair => _pairs[pair] = PartOfOpenNode(pair, open));
            return open;
        }

        double total = pairs.Sum(pair => weights[pair]);
        NodeMeans sums = default;
        foreach (int pair in pairs)
        {
            NodeMeans own = MeansOf(pair, station);
            double share = weights[pair] / total;
            _pairs[pair] = new PairMetrics(_flows.Visits[pair], _rates[pair], own, _rates[pair] * own.ResponseTime);
            sums = new NodeMeans(
                Math.Min(1, sums.Utilization + own.Utilization),
                Math.Min(1, sums.WaitProbability + share * own.WaitProbability),
                sums.WaitTime + share * own.WaitTime,
                sums.ResponseTime + share * own.ResponseTime
            );
        }

        return new NodeMetrics(station, visits: 0, rate, sums, UntabulatedJobs.Instance);
    }

    private PairMetrics PartOfOpenNode(int pair, in NodeMetrics node)
    {
        if (!_classes.ChainOf(pair).IsClosed)
        {
            return OpenClassSolver.PartOf(_flows, pair, node);
        }

        NodeMeans means = OpenClassSolver.MeansOf(_network.Values.Stations[pair], throughput: 0, node);
        double jobs = _stalled.Contains(_classes.ChainIndexOf(pair)) ? _stalled.JobsAt(pair) : 0;
        return new PairMetrics(_flows.Visits[pair], throughput: 0, means, jobs);
    }

    private NodeMeans MeansOf(int pair, in Station mixed)
    {
        Station own = _network.Values.Stations[pair];
        if (_arrivals[pair] is not { } arrival)
        {
            return new NodeMeans(_rates[pair] / own.Capacity, WaitProbability: 0, WaitTime: 0, own.Time);
        }

        // In a queue a job waits for the times of the others. Sharing slows each in proportion to its own.
        double wait = arrival.Wait / (own.IsSharing ? own.Capacity : mixed.Capacity);
        double service = own.Rates is null ? own.Time : arrival.Service / own.Capacity;
        double response = OpenSolver.RequireFinite(_network, _classes.Pairs[pair].Node, wait + service);
        double utilization = Math.Min(1, _rates[pair] * service / own.Places);
        return new NodeMeans(utilization, arrival.WaitProbability, wait, response);
    }

    /// <summary>Stands for the distribution at a node with closed jobs, where only means are worked out.</summary>
    private sealed class UntabulatedJobs : JobDistribution
    {
        public static readonly UntabulatedJobs Instance = new();

        protected override double Sum(double low, double high) =>
            throw new NotSupportedException(
                "The distribution of jobs is not worked out at a node that closed jobs visit, "
                    + $"unless they are the network's only chain. {MethodTable.SimulateInstead}"
            );
    }
}
