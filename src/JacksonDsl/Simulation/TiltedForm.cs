namespace JacksonDsl.Simulation;

/// <summary>
/// The product form of a closed network that is too large to convolve. It equals that of independent open nodes, at
/// any throughput, given that their jobs add up to the population. At the throughput where they do so on average,
/// a draw by rejection needs about as many tries as the square root of the number of nodes.
/// </summary>
internal sealed class TiltedForm : ProductForm
{
    /// <summary>The draws of single nodes that one replication's start may take.</summary>
    private const int MostDraws = 4_000_000;

    private readonly int _population;
    private readonly JobLaw[] _laws;
    private readonly double _variance;
    private readonly int _mostTries;
    private readonly bool _isExact;

    /// <summary>The node that varies most. It is not drawn, and takes the jobs that the others leave.</summary>
    private readonly int _widest;

    public TiltedForm(Network network, double[] visits, CancellationToken cancellation)
    {
        _population = (int)network.Values.Population;
        Station[] stations = Array.ConvertAll(network.Stations, WithinPopulation);
        double throughput = FindThroughput(stations, visits, cancellation);
        Rates = Array.ConvertAll(visits, count => count * throughput);
        _laws = new JobLaw[stations.Length];
        for (int node = 0; node < stations.Length; node++)
        {
            _laws[node] = JobLaw.Of(stations[node], Rates[node]);
            _variance += _laws[node].Variance;
            _widest = _laws[node].Variance > _laws[_widest].Variance ? node : _widest;
        }

        _mostTries = Math.Min(10_000, MostDraws / stations.Length);
        double likelyTries = Math.Sqrt(2 * Math.PI * _variance) * _laws[_widest].Peak;
        bool hasOnePeak = !Array.Exists(stations, station => ConvolvedForm.SlowsDown(station, _population));
        _isExact = hasOnePeak && _mostTries > 10 * likelyTries;
    }

    public override double[] Rates { get; }

    /// <summary>A node that varies as much as the rest is held in by them. Their sum is taken as normal.</summary>
    public override JobLaw LawOf(int node)
    {
        JobLaw alone = _laws[node];
        if (alone.Variance < _variance / 5)
        {
            return alone;
        }

        double others = Math.Max(0.25, _variance - alone.Variance);
        double[] weights = new double[_population + 1];
        for (int jobs = 0; jobs <= _population; jobs++)
        {
            double distance = jobs - alone.Mean;
            weights[jobs] = alone.Probability(jobs) * Math.Exp(-distance * distance / (2 * others));
        }

        return weights.Sum() > 0 ? new JobLaw(0, weights, tailRatio: 0) : alone;
    }

    public override bool IsExactAt(int node) => _isExact;

    public override int[] Draw(ref Randomness random, CancellationToken cancellation)
    {
        int[] jobs = new int[_laws.Length];
        double peak = _laws[_widest].Peak;
        for (int tries = 0; tries < _mostTries; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            double left = _population;
            for (int node = 0; node < jobs.Length; node++)
            {
                jobs[node] = node == _widest ? 0 : (int)Math.Min(_population + 1, _laws[node].Draw(ref random));
                left -= jobs[node];
            }

            if (random.Uniform() * peak < _laws[_widest].Probability(left))
            {
                jobs[_widest] = (int)left;
                return jobs;
            }
        }

        jobs[_widest] = (int)Math.Ceiling(_laws[_widest].Mean);
        return ScaledToPopulation(jobs);
    }

    /// <summary>Rounding the running total, and not each count, keeps the sum whole.</summary>
    private int[] ScaledToPopulation(int[] jobs)
    {
        long total = jobs.Sum(count => (long)count);
        long running = 0;
        int placed = 0;
        for (int node = 0; node < jobs.Length; node++)
        {
            running += jobs[node];
            jobs[node] = (int)(running * _population / total) - placed;
            placed += jobs[node];
        }

        return jobs;
    }

    /// <summary>Rates for more jobs than there are must not shape the law.</summary>
    private Station WithinPopulation(Station station) =>
        station.Rates?.Length > _population
            ? Station.StateDependent([.. station.Rates.Take(_population)], station.Scv)
            : station;

    private double FindThroughput(Station[] stations, double[] visits, CancellationToken cancellation)
    {
        double Fastest(Station station) => Math.Min(station.Servers, _population) * station.Rate;
        IEnumerable<int> nodes = Enumerable.Range(0, stations.Length);
        double low = 0;
        double high = nodes.Min(node => Fastest(stations[node]) / visits[node]);

        // The bound on the steps ends the search even if the throughput is too small for a double.
        for (int step = 0; step < 2_000 && high - low > 1e-12 * high; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double middle = (low + high) / 2;
            double jobs = nodes.Sum(node => JobLaw.Of(stations[node], middle * visits[node]).Mean);
            if (Math.Abs(jobs - _population) < 0.01)
            {
                return middle;
            }

            if (jobs < _population)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
