using JacksonDsl.Simulation.Horizon;

namespace JacksonDsl;

/// <summary>
/// How the number of jobs changes over a finite horizon. Each estimate is a mean over the replications.
/// </summary>
public sealed class SimulatedHorizon
{
    private readonly Timeline _timeline;

    internal SimulatedHorizon(HorizonEstimator estimator, Timeline timeline)
    {
        Estimator = estimator;
        _timeline = timeline;
        Times = [.. Enumerable.Range(0, Timeline.Steps + 1).Select(timeline.TimeOf)];
        Jobs = ReadRow(timeline.WholeNetwork);
    }

    /// <summary>The time that each replication ran for, in the network's unit.</summary>
    public double Length => Estimator.Plan.Length;

    /// <summary>How often the horizon was run.</summary>
    public long Replications => Estimator.Replications;

    /// <summary>The replications in which some of <see cref="SimulationResult.DeadlockedNodes"/> deadlocked.</summary>
    public long Deadlocks => Estimator.Deadlocks;

    /// <summary>
    /// True if the jobs left at the end were followed until they left, with no new arrivals. Otherwise they count with
    /// their time so far, so mean times are lower bounds and there are no quantiles of times.
    /// </summary>
    public bool AreTimesComplete => Estimator.AreTimesComplete;

    /// <summary>The jobs in the network at the end.</summary>
    public Estimate JobsAtEnd => Jobs[Timeline.Steps];

    /// <summary>The moments of the timeline, in even steps from 0 to <see cref="Length"/>.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The jobs in the network at each of the <see cref="Times"/>.</summary>
    public IReadOnlyList<Estimate> Jobs { get; }

    internal HorizonEstimator Estimator { get; }

    /// <summary>The jobs at a node at each of the <see cref="Times"/>.</summary>
    /// <param name="node">The node's index in <see cref="Network.NodeNames"/>.</param>
    public IReadOnlyList<Estimate> JobsAt(int node)
    {
        if ((uint)node >= (uint)_timeline.WholeNetwork)
        {
            throw new ArgumentOutOfRangeException(nameof(node));
        }

        return ReadRow(node);
    }

    /// <summary>The jobs at a node at each of the <see cref="Times"/>.</summary>
    /// <param name="node">The node's name, in any letter case.</param>
    public IReadOnlyList<Estimate> JobsAt(string node) => ReadRow(Estimator.Setup.Network.IndexOf(node));

    private Estimate[] ReadRow(int row) => [.. Times.Select((_, step) => _timeline.Read(row, step, Replications))];
}
