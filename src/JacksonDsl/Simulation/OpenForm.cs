namespace JacksonDsl.Simulation;

/// <summary>The product form of an open network, whose nodes are independent.</summary>
internal sealed class OpenForm : ProductForm
{
    /// <summary>A queue that is longer than this on average takes more events to settle than any run has.</summary>
    public const int LongestQueue = 100_000;

    private readonly JobLaw[] _laws;
    private readonly bool[] _startsEmpty;
    private readonly double[] _mostJobs;

    public OpenForm(Network network, NetworkAnalysis flows, Func<int, bool> keepsClear)
    {
        int count = network.Stations.Length;
        Rates = new double[count];
        _laws = new JobLaw[count];
        _startsEmpty = new bool[count];
        _mostJobs = new double[count];
        bool hasFullNode = flows.Nodes.Any(node => node.IsAtCapacity);
        double serving = 0;
        for (int node = 0; node < count; node++)
        {
            Station station = network.Stations[node];
            Rates[node] = flows[node].ArrivalRate;
            double load = flows[node].IsStable ? Rates[node] * station.Time : 0;
            serving += load;
            if (serving > Replication.MostJobs)
            {
                throw Replication.TooManyJobs();
            }

            // Jobs placed at random would wait where none ever does. At full load, that queue would never go away.
            bool isPaced = keepsClear(node) || flows[node].IsAtCapacity;
            _startsEmpty[node] = flows[node].IsStable && (isPaced || hasFullNode);
            _laws[node] =
                isPaced || load == 0 ? JobLaw.OfPool(double.PositiveInfinity, load) : JobLaw.Of(station, Rates[node]);
            bool isTooLong = _laws[node].MeanWaiting(station.Servers) > LongestQueue;
            _mostJobs[node] = isTooLong ? station.Servers + LongestQueue : Replication.MostJobs;
        }
    }

    public override double[] Rates { get; }

    public override JobLaw LawOf(int node) => _laws[node];

    public override bool IsExactAt(int node) => !_startsEmpty[node] && _mostJobs[node] == Replication.MostJobs;

    public override bool StartsEmpty(int node) => _startsEmpty[node];

    public override int[] Draw(ref Randomness random, CancellationToken cancellation)
    {
        int[] jobs = new int[_laws.Length];
        for (int node = 0; node < jobs.Length; node++)
        {
            jobs[node] = _startsEmpty[node] ? 0 : (int)Math.Min(_mostJobs[node], _laws[node].Draw(ref random));
        }

        return jobs;
    }
}
