using JacksonDsl.Simulation.General;

namespace JacksonDsl.Simulation.Horizon;

/// <summary>
/// The jobs at even steps of the horizon, summed over the replications. The sums are whole numbers, so the order in
/// which threads add to them changes nothing.
/// </summary>
internal sealed class Timeline(int nodeCount, double horizon)
{
    public const int Steps = 60;

    private readonly long[] _sums = new long[(nodeCount + 1) * (Steps + 1)];
    private readonly long[] _squares = new long[(nodeCount + 1) * (Steps + 1)];

    /// <summary>The row of the whole network, after those of the nodes.</summary>
    public int WholeNetwork => nodeCount;

    public double TimeOf(int step) => step == Steps ? horizon : horizon / Steps * step;

    public void Record(int step, GeneralReplication replication)
    {
        for (int node = 0; node < nodeCount; node++)
        {
            Add(IndexOf(node, step), replication.JobsAt(node));
        }

        Add(IndexOf(WholeNetwork, step), replication.JobCount);
    }

    public Estimate Read(int row, int step, long replications)
    {
        long sum = _sums[IndexOf(row, step)];
        double mean = (double)sum / replications;
        if (step == 0)
        {
            return new Estimate(mean, 0);
        }

        // In decimals the difference is exact, however large the counts are beside their spread.
        decimal scatter = (decimal)_squares[IndexOf(row, step)] * replications - (decimal)sum * sum;
        double freedom = replications - 1;
        double t = 1.96 + 2.4 / freedom + 3 / (freedom * freedom);
        double error = t * Math.Sqrt((double)scatter / freedom) / replications;

        // A count that seldom changed may still be off by a job in the few replications that would show it.
        double unseen = t * t / replications;
        return new Estimate(mean, Math.Sqrt(error * error + unseen * unseen));
    }

    private static int IndexOf(int row, int step) => row * (Steps + 1) + step;

    private void Add(int index, long jobs)
    {
        if (jobs > 0)
        {
            Interlocked.Add(ref _sums[index], jobs);
            Interlocked.Add(ref _squares[index], jobs * jobs);
        }
    }
}
