using JacksonDsl.Methods.Closed;
using JacksonDsl.Numerics;

namespace JacksonDsl.Simulation;

/// <summary>The product form of a closed network, by convolution. It is exact whatever the rates are.</summary>
internal sealed class ConvolvedForm : ProductForm
{
    private readonly int _population;
    private readonly Factor[] _factors;
    private readonly Convolution _convolution;

    /// <summary>For each node, the weight of every number of jobs at the nodes before it.</summary>
    private readonly Wide[][] _before;

    private ConvolvedForm(Network network, double[] visits, Factor[] factors, CancellationToken cancellation)
    {
        _population = (int)network.Values.Population;
        _factors = factors;
        _convolution = new Convolution(network.Stations, visits, _population);
        _convolution.Solve(cancellation);
        Rates = Array.ConvertAll(visits, count => count * _convolution.Throughput);
        bool hasOnePeak = Array.TrueForAll(factors, factor => factor.IsLogConcave);
        _before = new Wide[factors.Length][];
        _before[0] = new Wide[_population + 1];
        _before[0][0] = 1;
        for (int node = 1; node < factors.Length; node++)
        {
            _before[node] = factors[node - 1].Apply(_before[node - 1], 0, _population, hasOnePeak, cancellation);
        }
    }

    public override double[] Rates { get; }

    /// <summary>Returns null if the convolution would take a noticeable part of the run.</summary>
    public static ConvolvedForm? TryCreate(Network network, double[] visits, CancellationToken cancellation)
    {
        Station[] stations = network.Stations;
        int population = (int)network.Values.Population;
        int LevelsOf(Station station) => (int)Math.Min(population, station.Rates?.Length ?? station.Servers);

        // Only the convolution is sure to find both states of a node that thrashes, so there it may take longer.
        bool hasOnePeak = !Array.Exists(stations, station => SlowsDown(station, population));
        double mostProducts = hasOnePeak ? 1e7 : 1e9;
        double productsAPass = population * stations.Sum(station => Factor.Cost(LevelsOf(station), hasOnePeak));
        if (productsAPass * (stations.Length + 2) > mostProducts)
        {
            return null;
        }

        var factors = new Factor[stations.Length];
        for (int node = 0; node < factors.Length; node++)
        {
            factors[node] = new Factor(visits[node], stations[node].RateWith, LevelsOf(stations[node]));
        }

        return new ConvolvedForm(network, visits, factors, cancellation);
    }

    /// <summary>Whether a node's rate ever falls as jobs are added.</summary>
    public static bool SlowsDown(Station station, int population)
    {
        double[] rates = station.Rates ?? [];
        for (int level = 1; level < Math.Min(rates.Length, population); level++)
        {
            if (rates[level] < rates[level - 1])
            {
                return true;
            }
        }

        return false;
    }

    public override JobLaw LawOf(int node) => new(0, _convolution.Marginal(node), tailRatio: 0);

    public override bool IsExactAt(int node) => true;

    public override int[] Draw(ref Randomness random, CancellationToken cancellation)
    {
        int[] jobs = new int[_factors.Length];
        int left = _population;
        for (int node = jobs.Length - 1; node > 0; node--)
        {
            Wide[] weights = _factors[node].Weights(left);
            Wide total = 0;
            for (int count = 0; count <= left; count++)
            {
                weights[count] *= _before[node][left - count];
                total += weights[count];
            }

            double[] shares = Array.ConvertAll(weights, weight => (weight / total).ToDouble());
            jobs[node] = (int)new JobLaw(0, shares, tailRatio: 0).Draw(ref random);
            left -= jobs[node];
        }

        jobs[0] = left;
        return jobs;
    }
}
