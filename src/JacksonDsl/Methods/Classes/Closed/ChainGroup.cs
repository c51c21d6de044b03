namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>Closed chains that meet at queues, and so must be solved together.</summary>
/// <param name="Chains">Their indexes in the network, with the largest population first.</param>
/// <param name="Populations">The jobs of each, which are at least 1.</param>
/// <param name="Queues">The nodes at which their jobs can wait, or make others wait.</param>
internal sealed record ChainGroup(int[] Chains, int[] Populations, SharedQueue[] Queues)
{
    /// <summary>The first queue whose rate falls as jobs are added; null if there is none.</summary>
    public SharedQueue? FallingQueue => Array.Find(Queues, queue => queue.HasFallingRate);
}

/// <param name="Node">Its index in the network.</param>
/// <param name="Station">Its servers or rates.</param>
/// <param name="Visitors">The places in the group of the chains that come to it.</param>
/// <param name="Population">All their jobs.</param>
/// <param name="HasOpenJobs">Whether an open chain can come too.</param>
internal sealed record SharedQueue(int Node, Station Station, int[] Visitors, int Population, bool HasOpenJobs)
{
    public int Levels => Math.Min(Population, QueueLaw.LevelsOf(Station));

    /// <summary>Only counts that can occur are looked at.</summary>
    public bool HasFallingRate
    {
        get
        {
            double[] rates = Station.Rates ?? [];
            int reached = HasOpenJobs ? rates.Length : Math.Min(rates.Length, Population);
            return Enumerable.Range(0, reached).Skip(1).Any(level => rates[level] < rates[level - 1]);
        }
    }
}
