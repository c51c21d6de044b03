using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Closed;

/// <summary>
/// Buzen's convolution for a Gordon-Newell network, without subtraction and with an exponent that cannot overflow.
/// </summary>
internal sealed class Convolution
{
    public const double MostProducts = 4e9;

    private readonly Station[] _stations;
    private readonly double[] _visits;
    private readonly int _population;
    private readonly bool _hasOnePeak;

    public Convolution(Station[] stations, double[] visits, int population)
    {
        _stations = stations;
        _visits = visits;
        _population = population;
        _hasOnePeak = Nodes.All(node => stations[node].Rates is null || FactorOf(node).IsLogConcave);
    }

    /// <summary>G(0) to G(population), once <see cref="Solve"/> has run.</summary>
    public Wide[] Constants { get; private set; } = [];

    /// <summary>Stops the work on marginals and joint probabilities.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>The reference node's throughput.</summary>
    public double Throughput => (Constants[_population - 1] / Constants[_population]).ToDouble();

    /// <summary>About how many products <see cref="Solve"/> takes.</summary>
    public double Products => ProductsAJob() * _population;

    /// <summary>The same, at most, for one node's range in a joint probability.</summary>
    public double ProductsOfWidestRange => CostOf(_population) * _population;

    private IEnumerable<int> Nodes => Enumerable.Range(0, _stations.Length);

    /// <summary>The nodes at which a job may have to wait.</summary>
    private IEnumerable<int> Queues => Nodes.Where(node => !NeverWaits(node));

    public NodeMeans[] Solve(CancellationToken cancellation)
    {
        RequireAffordable(ProductsAJob());
        int[] tabulated = [.. Queues.Where(node => LevelsOf(node) > 1)];
        Wide[] others = Without([.. tabulated], cancellation);
        Constants = Apply(others, tabulated, cancellation);

        var means = new NodeMeans[_stations.Length];
        FindMarginals(others, tabulated, means, cancellation);
        for (int node = 0; node < means.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (NeverWaits(node))
            {
                means[node] = Means(node, inService: 0, waitProbability: 0, waiting: 0);
            }
            else if (LevelsOf(node) == 1)
            {
                means[node] = OfOneServer(node);
            }
        }

        return means;
    }

    /// <summary>The chance that each of some distinct nodes is within its range.</summary>
    public double Probability(IReadOnlyList<JobRange> ranges)
    {
        WholeRange[] parts = [.. ranges.Select(WithinPopulation)];
        if (Array.Exists(parts, part => part.Low > part.High))
        {
            return 0;
        }

        RequireAffordable(parts.Sum(CostOfRange));
        Wide[] series = Without([.. parts.Select(part => part.Node)], Cancellation);
        foreach (WholeRange part in parts)
        {
            series = FactorOf(part.Node).Apply(series, part.Low, part.High, _hasOnePeak, Cancellation);
        }

        return Math.Min(1, (series[_population] / Constants[_population]).ToDouble());
    }

    public double[] Marginal(int node) => Marginal(node, Without([node], Cancellation), _population);

    private WholeRange WithinPopulation(JobRange range)
    {
        int low = (int)Math.Min(_population + 1, Math.Max(0, range.Low));
        int high = (int)Math.Max(-1, Math.Min(_population, range.High));
        return new WholeRange(range.Node, low, high);
    }

    private bool NeverWaits(int node) => _stations[node].Rates is null && _stations[node].Servers >= _population;

    private int LevelsOf(int node) =>
        (int)Math.Min(_population, Math.Max(_stations[node].Rates?.Length ?? 0, _stations[node].Places));

    private Factor FactorOf(int node) => new(_visits[node], _stations[node].RateWith, LevelsOf(node));

    private double CostOf(int length) => Factor.Cost(length, _hasOnePeak);

    private double CostOfRange(WholeRange range)
    {
        int length = range.High < _population ? range.High - range.Low : LevelsOf(range.Node);
        return CostOf(length);
    }

    private double ProductsAJob()
    {
        int[] levels = [.. Queues.Select(LevelsOf)];
        double passes = 2 + Math.Log(levels.Count(count => count > 1), 2);
        return levels.Sum(CostOfNode);

        double CostOfNode(int count) => count > 1 ? CostOf(count) * passes : 2 * CostOf(1);
    }

    private void RequireAffordable(double productsAJob)
    {
        double products = productsAJob * _population;
        if (products > MostProducts)
        {
            throw new SolverLimitException(
                $"A population of {Numbers.Count(_population)} over these nodes and servers takes about "
                    + $"{Numbers.Short(products, 2)} steps to solve, and the limit is {Numbers.Count(MostProducts)}. "
                    + "Lower the population, or simulate the network."
            );
        }
    }

    /// <summary>The series of the network without some of its nodes.</summary>
    private Wide[] Without(HashSet<int> leftOut, CancellationToken cancellation)
    {
        // Nodes at which nobody waits merge into one Poisson factor.
        Wide demand = 0;
        for (int node = 0; node < _stations.Length; node++)
        {
            if (NeverWaits(node) && !leftOut.Contains(node))
            {
                demand += (Wide)_visits[node] * _stations[node].Time;
            }
        }

        Wide[] delays = new Factor(demand, jobs => jobs, _population).Weights(_population);
        return Apply(delays, Queues.Where(node => !leftOut.Contains(node)), cancellation);
    }

    private Wide[] Apply(Wide[] series, IEnumerable<int> nodes, CancellationToken cancellation)
    {
        foreach (int node in nodes)
        {
            series = FactorOf(node).Apply(series, 0, _population, _hasOnePeak, cancellation);
        }

        return series;
    }

    /// <summary>
    /// Each node needs the series of all the others. Halving the set shares that work, and nests only as deep as its
    /// logarithm.
    /// </summary>
    private void FindMarginals(Wide[] others, int[] nodes, NodeMeans[] means, CancellationToken cancellation)
    {
        if (nodes.Length > 1)
        {
            int[] first = [.. nodes.Take(nodes.Length / 2)];
            int[] second = [.. nodes.Skip(nodes.Length / 2)];
            FindMarginals(Apply(others, second, cancellation), first, means, cancellation);
            FindMarginals(Apply(others, first, cancellation), second, means, cancellation);
        }
        else if (nodes is [int node])
        {
            means[node] = OfTabulated(node, others);
        }
    }

    private NodeMeans OfTabulated(int node, Wide[] others)
    {
        int servers = (int)_stations[node].Places;
        double[] present = Marginal(node, others, _population);
        double inService = 0;
        double waiting = 0;
        for (int jobs = 0; jobs < present.Length; jobs++)
        {
            inService += Math.Min(jobs, servers) * present[jobs];
            waiting += Math.Max(0, jobs - servers) * present[jobs];
        }

        // An arriving job sees the network as it would be without it.
        double[] seenOnArrival = Marginal(node, others, _population - 1);
        double waitProbability = seenOnArrival.Skip(servers).Sum();
        return Means(node, inService, waitProbability, waiting);
    }

    private double[] Marginal(int node, Wide[] others, int population)
    {
        Wide[] weights = FactorOf(node).Weights(population);
        double[] probabilities = new double[weights.Length];
        for (int jobs = 0; jobs < weights.Length; jobs++)
        {
            probabilities[jobs] = (weights[jobs] * others[population - jobs] / Constants[population]).ToDouble();
        }

        return probabilities;
    }

    /// <summary>
    /// With one server, the chance of at least k jobs is ratio^k G(N - k) / G(N), which needs no other series.
    /// </summary>
    private NodeMeans OfOneServer(int node)
    {
        Wide ratio = FactorOf(node).Ratio;
        Wide power = ratio;
        Wide waiting = 0;
        for (int jobs = 2; jobs <= _population; jobs++)
        {
            power *= ratio;
            waiting += power * Constants[_population - jobs];
        }

        double waitProbability = 0;
        if (_population >= 2)
        {
            waitProbability = (ratio * Constants[_population - 2] / Constants[_population - 1]).ToDouble();
        }

        double inService = (ratio * Throughput).ToDouble();
        return Means(node, inService, waitProbability, (waiting / Constants[_population]).ToDouble());
    }

    private NodeMeans Means(int node, double inService, double waitProbability, double waiting)
    {
        Station station = _stations[node];
        double rate = Throughput * _visits[node];
        double wait = rate > 0 ? waiting / rate : 0;
        double utilization;
        double service;
        if (station.Rates is null)
        {
            utilization = rate / station.Capacity;
            service = station.Time;
        }
        else
        {
            utilization = inService / station.Places;
            service = rate > 0 ? inService / rate : 1 / station.Rates[0];
        }

        return new(Math.Min(1, utilization), Math.Min(1, waitProbability), wait, wait + service);
    }

    /// <summary>The counts of jobs at a node that a range takes in and the population allows.</summary>
    private readonly record struct WholeRange(int Node, int Low, int High);
}
