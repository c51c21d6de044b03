namespace JacksonDsl.Numerics.Queues;

/// <summary>A node with exponential service, as a birth-death chain sees it.</summary>
/// <param name="Places">How many jobs count as in service.</param>
/// <param name="Rate">The rate of one server; for a state-dependent node, the last of its rates.</param>
/// <param name="Rates">The total rates of a state-dependent node; null for a pool.</param>
/// <param name="Limit">The most jobs that wait, or infinity.</param>
/// <param name="AbandonRate">The rate at which each waiting job gives up, or 0.</param>
internal sealed record QueueShape(double Places, double Rate, double[]? Rates, double Limit, double AbandonRate)
{
    public double MostJobs => Places + Limit;

    /// <summary>The number of jobs from which the total service rate no longer changes.</summary>
    public double LevelFrom { get; } = FindLevel(Places, Rates, Places + Limit);

    /// <summary>Whether the queue moves at one speed, whatever comes behind a waiting job.</summary>
    public bool HasSteadyQueue => LevelFrom <= Places + 1;

    /// <summary>The total service rate with this many jobs present.</summary>
    public double ServiceRate(double jobs)
    {
        if (Rates is null)
        {
            return Math.Min(jobs, Places) * Rate;
        }

        return jobs == 0 ? 0 : Rates[(int)Math.Min(jobs, Rates.Length) - 1];
    }

    public double Waiting(double jobs) => Math.Max(0, jobs - Places);

    public double DeathRate(double jobs) => ServiceRate(jobs) + AbandonRate * Waiting(jobs);

    private static double FindLevel(double places, double[]? rates, double mostJobs)
    {
        if (rates is null)
        {
            return places;
        }

        int level = (int)Math.Min(rates.Length, mostJobs);
        while (level > 1 && rates[level - 2] == rates[level - 1])
        {
            level--;
        }

        return Math.Max(places, level);
    }
}
