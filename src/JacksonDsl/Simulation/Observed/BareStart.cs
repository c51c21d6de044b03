using JacksonDsl.Simulation.General;

namespace JacksonDsl.Simulation.Observed;

/// <summary>The start where no steady state is known: no open jobs, and the closed ones where there is room.</summary>
internal sealed class BareStart(ObservedSetup observed, PairLayout layout) : ProductForm
{
    public override double[] Rates => observed.Flows;

    public override JobLaw LawOf(int node) => throw new NotSupportedException("Only the run tells a node's jobs.");

    public override bool IsExactAt(int node) => false;

    public override int[] Draw(ref Randomness random, CancellationToken cancellation)
    {
        int[] jobs = new int[layout.NodeOf.Length];
        double[] free = Array.ConvertAll(observed.Stations, RoomAt);
        ILookup<int, int> pairs = Enumerable.Range(0, jobs.Length).Where(observed.IsReached).ToLookup(observed.ChainOf);
        double Spare(int chain) => NodesOf(pairs[chain]).Sum(node => free[node]) - observed.Populations[chain];

        // The chains with the least room to spare choose first.
        IEnumerable<int> chains = Enumerable.Range(0, observed.Populations.Length);
        foreach (int chain in chains.Where(chain => observed.Populations[chain] > 0).OrderBy(Spare))
        {
            cancellation.ThrowIfCancellationRequested();
            Spread(observed.Populations[chain], [.. pairs[chain]], free, jobs);
        }

        return jobs;
    }

    private static double RoomAt(Station station) => station.Places + (station.Room.Limit ?? double.PositiveInfinity);

    private IEnumerable<int> NodesOf(IEnumerable<int> pairs) => pairs.Select(pair => layout.NodeOf[pair]).Distinct();

    /// <summary>Fills the roomiest nodes first, which keeps the start away from a deadlock.</summary>
    private void Spread(double population, int[] pairs, double[] free, int[] jobs)
    {
        if (population > Replication.MostJobs)
        {
            throw Replication.TooManyJobs();
        }

        double left = population;
        int[] roomiest = [.. pairs.OrderByDescending(pair => free[layout.NodeOf[pair]]).ThenByDescending(Demand)];
        foreach (int pair in roomiest)
        {
            double placed = Math.Min(left, free[layout.NodeOf[pair]]);
            jobs[pair] = (int)placed;
            free[layout.NodeOf[pair]] -= placed;
            left -= placed;
        }

        if (left > 0)
        {
            throw new NotSupportedException(
                "The nodes have no room for all the closed jobs. Raise a 'queueLimit', or lower the population."
            );
        }
    }

    private double Demand(int pair) => observed.Flows[pair] / observed.Stations[layout.NodeOf[pair]].Capacity;
}
