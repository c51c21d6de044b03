using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;

namespace JacksonDsl.Methods.Closed;

/// <summary>Buzen's convolution for a Gordon-Newell network, without subtraction and with an exponent that cannot overflow.</summary>
internal sealed class Convolution
{
    private const double MostProducts = 4e9;

    private readonly Station[] _stations;
    private readonly double[] _visits;
    private readonly int _population;
    private readonly bool _hasOnePeak;

    public Convolution(Station[] stations, double[] visits, int population)
    {
        (_stations, _visits, _population) = (stations, visits, population);
        _hasOnePeak = Enumerable
            .Range(0, stations.Length)
            .All(node => stations[node].Rates is null || FactorOf(node).IsLogConcave);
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

    public NodeMeans[] Solve(CancellationToken cancellation)
    {
        int[] queues = [.. Enumerable.Range(0, _stations.Length).Where(node => !NeverWaits(node))];
        int[] tabulated = Array.FindAll(queues, node => LevelsOf(node) > 1);
        RequireAffordable(ProductsAJob());

        Wide[] others = Apply(Delays(_ => true), queues.Except(tabulated), cancellation);
        Constants = Apply(others, tabulated, cancellation);
        var means = new NodeMeans[_stations.Length];
        FindMarginals(others, tabulated, means, cancellation);
        for (int node = 0; node < means.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            means[node] =
                NeverWaits(node) ? Means(node, 0, 0, 0)
                : LevelsOf(node) == 1 ? OfOneServer(node)
                : means[node];
        }

        return means;
    }

    /// <summary>The chance that each of some distinct nodes is within its range.</summary>
    public double Probability(IReadOnlyList<JobRange> ranges)
    {
        (int Node, int Low, int High)[] parts =
        [
            .. ranges.Select(range =>
                (
                    range.Node,
                    (int)Math.Min(_population + 1, Math.Max(0, range.Low)),
                    (int)Math.Max(-1, Math.Min(_population, range.High))
                )
            ),
        ];
        if (Array.Exists(parts, part => part.Low > part.High))
        {
            return 0;
        }

        RequireAffordable(
            parts.Sum(part => CostOf(part.High < _population ? part.High - part.Low : LevelsOf(part.Node)))
        );
        Wide[] series = Without([.. parts.Select(part => part.Node)]);
        foreach ((int node, int low, int high) in parts)
        {
            series = FactorOf(node).Apply(series, low, high, _hasOnePeak, Cancellation);
        }

        return Math.Min(1, (series[_population] / Constants[_population]).ToDouble());
    }

    public double[] Marginal(int node) => Marginal(node, Without([node]), _population);

    private bool NeverWaits(int node) => _stations[node].Rates is null && _stations[node].Servers >= _population;

    private int LevelsOf(int node) =>
        (int)Math.Min(_population, _stations[node].Rates?.Length ?? _stations[node].Servers);

    private Factor FactorOf(int node) => new(_visits[node], _stations[node].RateWith, LevelsOf(node));

    private double CostOf(int length) => Factor.Cost(length, _hasOnePeak);

    private double ProductsAJob()
    {
        int[] levels = [.. Enumerable.Range(0, _stations.Length).Where(node => !NeverWaits(node)).Select(LevelsOf)];
        double passes = 2 + Math.Log(levels.Count(count => count > 1), 2);
        return levels.Sum(count => count > 1 ? CostOf(count) * passes : 2 * CostOf(1));
    }

    private void RequireAffordable(double productsAJob)
    {
        if (productsAJob * _population > MostProducts)
        {
            throw new SolverLimitException(
                $"A population of {Numbers.Count(_population)} over these nodes and servers takes about {Numbers.Short(productsAJob * _population, 2)} steps to solve, "
                    + $"and the limit is {Numbers.Count(MostProducts)}. Lower the population, or simulate the network."
            );
        }
    }

    /// <summary>Nodes at which nobody waits merge into one Poisson factor.</summary>
    private Wide[] Delays(Func<int, bool> includes)
    {
        Wide demand = Enumerable
            .Range(0, _stations.Length)
            .Where(node => NeverWaits(node) && includes(node))
            .Aggregate((Wide)0, (sum, node) => sum + (Wide)_visits[node] * _stations[node].Time);
        return new Factor(demand, jobs => jobs, _population).Weights(_population);
    }

    private Wide[] Apply(Wide[] series, IEnumerable<int> nodes, CancellationToken cancellation) =>
        nodes.Aggregate(series, (product, node) =>
            FactorOf(node).Apply(product, 0, _population, _hasOnePeak, cancellation)
        );

    private Wide[] Without(HashSet<int> nodes) =>
        Apply(
            Delays(node => !nodes.Contains(node)),
            Enumerable.Range(0, _stations.Length).Where(node => !NeverWaits(node) && !nodes.Contains(node)),
            Cancellation
        );

    /// <summary>Each node needs the series of all the others. Halving the set shares that work, and nests only as deep as its logarithm.</summary>
    private void FindMarginals(Wide[] others, int[] nodes, NodeMeans[] means, CancellationToken cancellation)
    {
        if (nodes.Length > 1)
        {
            (int[] first, int[] second) = ([.. nodes.Take(nodes.Length / 2)], [.. nodes.Skip(nodes.Length / 2)]);
            FindMarginals(Apply(others, second, cancellation), first, means, cancellation);
            FindMarginals(Apply(others, first, cancellation), second, means, cancellation);
        }
        else if (nodes is [int node])
        {
            // An arriving job sees the network as it would be without it.
            int servers = (int)_stations[node].Servers;
            double[] present = Marginal(node, others, _population);
            double waiting = present.Select((probability, jobs) => Math.Max(0, jobs - servers) * probability).Sum();
            means[node] = Means(
                node,
                present.Skip(1).Sum(),
                Marginal(node, others, _population - 1).Skip(servers).Sum(),
                waiting
            );
        }
    }

    private double[] Marginal(int node, Wide[] others, int population) =>
        [
            .. FactorOf(node)
                .Weights(population)
                .Select((weight, jobs) => (weight * others[population - jobs] / Constants[population]).ToDouble()),
        ];

    /// <summary>With one server, the chance of at least k jobs is ratio^k G(N - k) / G(N), which needs no other series.</summary>
    private NodeMeans OfOneServer(int node)
    {
        Wide ratio = FactorOf(node).Ratio;
        (Wide power, Wide waiting) = (ratio, 0);
        for (int jobs = 2; jobs <= _population; jobs++)
        {
            waiting += (power *= ratio) * Constants[_population - jobs];
        }

        double waitProbability =
            _population < 2 ? 0 : (ratio * Constants[_population - 2] / Constants[_population - 1]).ToDouble();
        return Means(
            node,
            (ratio * Throughput).ToDouble(),
            waitProbability,
            (waiting / Constants[_population]).ToDouble()
        );
    }

    private NodeMeans Means(int node, double notEmpty, double waitProbability, double waiting)
    {
        (Station station, double rate) = (_stations[node], Throughput * _visits[node]);
        double wait = rate > 0 ? waiting / rate : 0;
        double service =
            station.Rates is null ? station.Time
            : rate > 0 ? notEmpty / rate
            : 1 / station.Rates[0];
        return new(
            Math.Min(1, station.Rates is null ? rate / station.Capacity : notEmpty),
            Math.Min(1, waitProbability),
            wait,
            wait + service
        );
    }
}
