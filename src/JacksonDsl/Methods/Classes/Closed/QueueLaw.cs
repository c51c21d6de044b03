using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// A queue as closed jobs find it, with its open jobs summed out: the product form's weight for each count of closed
/// jobs, and what a job that arrives then meets. The unit of time is one over the capacity.
/// </summary>
internal sealed class QueueLaw
{
    private readonly Station _station;
    private readonly double _openLoad;

    /// <summary>The weights of 0, 1, 2... jobs of any kind, up to the count from which the rate stays.</summary>
    private readonly Wide[] _plainWeights;

    private readonly Wide[] _weights;
    private readonly Arrival[] _arrivals;

    /// <param name="station">The node's servers or rates.</param>
    /// <param name="openLoad">The work of its open jobs over its capacity, which is below 1.</param>
    /// <param name="population">The most closed jobs that can be there.</param>
    /// <param name="cancellation">Stops the work.</param>
    public QueueLaw(in Station station, double openLoad, int population, CancellationToken cancellation)
    {
        _station = station;
        _openLoad = openLoad;
        Population = population;
        Levels = Math.Min(population, LevelsOf(station));
        WaitPerJob = Levels < LevelsOf(station) ? 0 : 1 / (1 - openLoad);
        _plainWeights = new Wide[LevelsOf(station) + 1];
        _plainWeights[0] = 1;
        for (int jobs = 1; jobs < _plainWeights.Length; jobs++)
        {
            _plainWeights[jobs] = _plainWeights[jobs - 1] * SlownessWith(jobs);
        }

        _weights = new Wide[Levels + 1];
        _arrivals = new Arrival[Levels + 1];
        Tabulate(cancellation);
    }

    public int Population { get; }

    /// <summary>From this many closed jobs on, each one more multiplies the weight alike.</summary>
    public int Levels { get; }

    /// <summary>What each closed job past <see cref="Levels"/> adds to the wait.</summary>
    public double WaitPerJob { get; }

    public bool HasOneServer => _plainWeights.Length == 2;

    public static int LevelsOf(in Station station) => Math.Max(station.Rates?.Length ?? 0, (int)station.Places);

    /// <summary>How many products with an extended exponent it takes to make one.</summary>
    public static double Products(in Station station, bool hasOpenJobs, int population)
    {
        double levels = LevelsOf(station);
        double sums = hasOpenJobs && station.Rates is not null ? Math.Min(levels, population) + 1 : 1;
        return 8 * levels * sums;
    }

    /// <summary>The weight of some closed jobs over that of one fewer.</summary>
    public Wide RatioAt(int jobs)
    {
        int level = Math.Min(jobs, Levels);
        return _weights[level] / _weights[level - 1];
    }

    /// <summary>What a job meets that finds this many closed ones.</summary>
    public Arrival Finding(int jobs)
    {
        if (jobs <= Levels)
        {
            return _arrivals[jobs];
        }

        return _arrivals[Levels] + new Arrival(0, (jobs - Levels) * WaitPerJob, 0);
    }

    /// <summary>The capacity over the rate.</summary>
    private Wide SlownessWith(int jobs) =>
        _station.Rates is null ? _station.Servers / jobs : (Wide)_station.Rate / _station.RateWith(jobs);

    /// <summary>
    /// With k closed jobs among n, the weight is C(n, k) load^(n - k) times the plain one. Its sums over the counts at
    /// full rate follow from those for k - 1, with nothing subtracted.
    /// </summary>
    private void Tabulate(CancellationToken cancellation)
    {
        int full = _plainWeights.Length - 1;
        double servers = _station.Places;
        Wide[] firstTerms = WeighFullNode();
        Wide[]? poolSums = _station.Rates is null ? SumPoissonTerms() : null;
        Wide tail = 0;
        Wide tailWait = 0;
        for (int closed = 0; closed <= Levels; closed++)
        {
            cancellation.ThrowIfCancellationRequested();
            tail = (tail + firstTerms[closed]) / (1 - _openLoad);
            tailWait = (tailWait + tail) / (1 - _openLoad);
            Sums head = poolSums is null ? SumSlowerRates(closed) : SumFreeServers(closed, poolSums);
            Wide weight = head.Weight + tail;
            _weights[closed] = weight;
            _arrivals[closed] = new Arrival(
                ((head.Waiting + tail) / weight).ToDouble(),
                ((head.Wait + tailWait + tail * (full - servers)) / weight).ToDouble(),
                ((head.Service + tail * servers) / weight).ToDouble()
            );
        }
    }

    /// <summary>For each count of closed jobs, the weight of the first total at which the rate is full.</summary>
    private Wide[] WeighFullNode()
    {
        int full = _plainWeights.Length - 1;
        var terms = new Wide[Levels + 1];
        Wide term = _plainWeights[full];
        for (int closed = full; closed >= 0; closed--)
        {
            if (closed <= Levels)
            {
                terms[closed] = term;
            }

            term = term * _openLoad * ((double)closed / (full - closed + 1));
        }

        return terms;
    }

    /// <summary>For each count, the total weight of fewer open jobs, were there a server for each.</summary>
    private Wide[] SumPoissonTerms()
    {
        var sums = new Wide[_plainWeights.Length];
        Wide power = 1;
        for (int open = 1; open < sums.Length; open++)
        {
            sums[open] = sums[open - 1] + power * _plainWeights[open - 1];
            power *= _openLoad;
        }

        return sums;
    }

    private Sums SumFreeServers(int closed, Wide[] poissonSums)
    {
        Wide weight = _plainWeights[closed] * poissonSums[poissonSums.Length - 1 - closed];
        return new Sums(weight, Waiting: 0, Wait: 0, weight * _station.Servers);
    }

    private Sums SumSlowerRates(int closed)
    {
        Sums sums = default;
        double places = _station.Places;
        Wide ways = 1;
        for (int jobs = closed; jobs < _plainWeights.Length - 1 && !ways.IsZero; jobs++)
        {
            Wide weight = ways * _plainWeights[jobs];
            Wide service = ways * _plainWeights[jobs + 1];
            Wide waiting = jobs >= places ? weight : 0;
            sums = new(
                sums.Weight + weight,
                sums.Waiting + waiting,
                sums.Wait + service * Math.Max(0, jobs + 1 - places),
                sums.Service + service * Math.Min(jobs + 1, places)
            );
            ways = ways * _openLoad * ((jobs + 1.0) / (jobs + 1 - closed));
        }

        return sums;
    }

    /// <summary>A total weight, and the same weighted by each figure of an <see cref="Arrival"/>.</summary>
    private readonly record struct Sums(Wide Weight, Wide Waiting, Wide Wait, Wide Service);
}
