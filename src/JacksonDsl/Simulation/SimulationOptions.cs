using JacksonDsl.Methods;

namespace JacksonDsl;

/// <summary>How long a simulation runs, and what it records.</summary>
public sealed class SimulationOptions
{
    internal const long LeastEvents = 1_000;

    // Within these, the sums over all replications stay in range.
    internal const double ShortestHorizon = 1e-200;
    internal const double LongestHorizon = 1e200;

    /// <summary>One seed gives one result, at any number of threads. The default is 1.</summary>
    public long Seed { get; set; } = 1;

    /// <summary>
    /// The run ends when the response time's half-width is at most this share of it. The default is 0.01; 0 spends the
    /// whole budget.
    /// </summary>
    public double Precision { get; set; } = 0.01;

    /// <summary>The budget of arrivals and service completions. The default is 500 million.</summary>
    public long MaxEvents { get; set; } = 500_000_000;

    /// <summary>The most threads to use. The default is one for each processor.</summary>
    public int? MaxThreads { get; set; }

    /// <summary>Told after each round, on the thread that called <see cref="Network.Simulate"/>.</summary>
    public IProgress<SimulationProgress>? Progress { get; set; }

    /// <summary>
    /// The nodes whose distributions of times and jobs are recorded too, also by class, at about 20 MB each.
    /// </summary>
    public ICollection<string> TracedNodes { get; } = new List<string>();

    /// <summary>
    /// A time in the network's unit. With it, many replications run for that long from <see cref="Start"/>, stable or
    /// not, and the figures are those of that time. The default is null, for the long run.
    /// </summary>
    public double? Horizon { get; set; }

    /// <summary>
    /// The jobs that a <see cref="Horizon"/> starts with, by node, or by node and class as in <c>Desk[Buy]</c>. By
    /// default there are none, and a closed population is at its reference node.
    /// </summary>
    public IDictionary<string, int> Start { get; } = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);

    /// <summary>Conditions on the jobs at several nodes at once, whose share of the time is recorded.</summary>
    internal List<JobRange[]> JobConditions { get; } = [];

    /// <summary>Asked when the precision is reached. While it says no, the run goes on within its budget.</summary>
    internal Func<SimulationResult, bool>? IsEnough { get; set; }

    internal string? FindProblem()
    {
        if (Precision is not (>= 0 and < 1))
        {
            return "The precision must be a share from 0 up to 1, such as 0.01 for 1%.";
        }

        if (MaxEvents < LeastEvents)
        {
            return "The budget must be at least 1,000 events.";
        }

        if (Horizon is not (null or (>= ShortestHorizon and <= LongestHorizon)))
        {
            return "The horizon must be a finite time above 0.";
        }

        if (Horizon is null && Start.Count > 0)
        {
            return "A start needs a horizon, since the long run does not depend on it.";
        }

        return MaxThreads < 1 ? "A simulation needs at least one thread." : null;
    }
}
