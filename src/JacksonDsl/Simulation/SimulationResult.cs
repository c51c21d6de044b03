using JacksonDsl.Model;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;
using JacksonDsl.Simulation.Horizon;

namespace JacksonDsl;

/// <summary>
/// Simulated figures of the long run or of a <see cref="Horizon"/>, each with a 95% interval. Rates and times are in
/// the network's unit.
/// </summary>
public sealed class SimulationResult
{
    private readonly IEstimator _estimator;

    internal SimulationResult(IEstimator estimator, long events, bool reachedPrecision, string message)
    {
        _estimator = estimator;
        Events = events;
        ReachedPrecision = reachedPrecision;
        Message = message;
    }

    /// <summary>The timeline of a run with <see cref="SimulationOptions.Horizon"/>; null for the long run.</summary>
    public SimulatedHorizon? Horizon { get; internal init; }

    /// <summary>
    /// Whether every node is stable. If not, the response time is infinite, and the stable nodes were simulated beside
    /// the others. With classes, loads below 1 may not be enough: it is also false if the jobs kept growing in number.
    /// With losses, blocking or balancers, it is false if the run found an overload or a deadlock, and true proves
    /// nothing unless <see cref="IsSettled"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The run had a finite horizon.</exception>
    public bool IsStable =>
        Setup.Observed is null ? Setup.IsStable && !Estimator.Settling.IsGrowing : Estimator.Settling.Breakdown is null;

    /// <summary>The nodes that blocked each other for good in some replication; empty if none did.</summary>
    public IReadOnlyList<string> DeadlockedNodes
    {
        get
        {
            int[] nodes = Horizon?.Estimator.DeadlockedNodes ?? FindDeadlockOfLongRun();
            return Array.ConvertAll(nodes, node => Setup.Network.NodeNames[node]);
        }
    }

    /// <summary>
    /// False if the run has not seen enough to be trusted. The network's figures then have infinite intervals, and
    /// <see cref="Message"/> names the node and the cause.
    /// </summary>
    public bool IsSettled => Horizon is not null || Estimator.Settling.IsSettled;

    /// <summary>False if the budget ran out first, as it has whenever the run is not settled.</summary>
    public bool ReachedPrecision { get; }

    /// <summary>The arrivals and service completions that were simulated, with the warm-up.</summary>
    public long Events { get; }

    /// <summary>How the run ended, in words.</summary>
    public string Message { get; }

    /// <inheritdoc cref="NetworkAnalysis.Throughput"/>
    public Estimate Throughput => EstimateOf(NetworkFigures.Throughput);

    /// <inheritdoc cref="NetworkAnalysis.MeanJobs"/>
    public Estimate MeanJobs => EstimateOf(NetworkFigures.MeanJobs);

    /// <inheritdoc cref="NetworkAnalysis.ResponseTime"/>
    public Estimate ResponseTime => EstimateOf(NetworkFigures.ResponseTime);

    /// <inheritdoc cref="NetworkAnalysis.LossProbability"/>
    public Estimate LossProbability => EstimateOf(LossFigures.OfNetwork);

    /// <exception cref="NotSupportedException">The run had a finite horizon.</exception>
    internal Estimator Estimator
    {
        get
        {
            if (_estimator is not Estimator ofLongRun)
            {
                throw new NotSupportedException($"{HorizonEstimator.NoLongRun}. Simulate without a horizon for that.");
            }

            return ofLongRun;
        }
    }

    internal SimulationSetup Setup => _estimator.Setup;

    /// <summary>The figures of a node.</summary>
    /// <param name="node">The node's index in <see cref="Network.NodeNames"/>.</param>
    public SimulatedNode this[int node] => new(this, CheckNode(node));

    /// <summary>The figures of a node.</summary>
    /// <param name="node">The node's name, in any letter case.</param>
    public SimulatedNode this[string node] => new(this, Setup.Network.IndexOf(node));

    /// <inheritdoc cref="NetworkAnalysis.OfClass(int)"/>
    public SimulatedClass OfClass(int jobClass)
    {
        if ((uint)jobClass >= (uint)Setup.Network.ClassNames.Count)
        {
            throw new ArgumentOutOfRangeException(nameof(jobClass));
        }

        return new(this, jobClass);
    }

    /// <inheritdoc cref="NetworkAnalysis.OfClass(string)"/>
    public SimulatedClass OfClass(string jobClass) => new(this, Setup.Network.IndexOfClass(jobClass));

    /// <summary>The response time that is not exceeded with the given probability.</summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    public Estimate ResponseTimeQuantile(double p) =>
        Quantile(new Subject(Subject.WholeNetwork, Subject.ResponseTime), p);

    /// <summary>The response time, and how the run ended.</summary>
    public override string ToString() => $"Response time {ResponseTime} {Setup.Network.Unit}. {Message}";

    internal int CheckNode(int node)
    {
        if ((uint)node >= (uint)Setup.Visits.Length)
        {
            throw new ArgumentOutOfRangeException(nameof(node));
        }

        return node;
    }

    internal Estimate Quantile(Subject subject, double p)
    {
        Argument.QuantileLevel(p, nameof(p));
        return Answer(new Query(QueryKind.Quantile, [subject]), p);
    }

    internal Estimate EstimateOf(Figure figure, int node = Subject.WholeNetwork, int jobClass = Subject.AllClasses) =>
        Answer(Query.For(figure, node, jobClass));

    internal Estimate Answer(Query query, params double[] operands) =>
        _estimator.Answer(query, operands, Statistics.ForIntervals).ToEstimate();

    private int[] FindDeadlockOfLongRun() =>
        Estimator.Settling.Breakdown is { IsDeadlock: true } found ? found.Nodes : [];
}
