using JacksonDsl.Queries;

namespace JacksonDsl;

/// <summary>The simulated figures of one node.</summary>
public sealed class SimulatedNode
{
    private readonly SimulationResult _result;
    private readonly int _node;

    internal SimulatedNode(SimulationResult result, int node)
    {
        _result = result;
        _node = node;
    }

    /// <inheritdoc cref="NodeMetrics.IsStable"/>
    public bool IsStable => this[NodeFigures.IsStable].Mean == 1;

    /// <inheritdoc cref="NodeMetrics.ArrivalRate"/>
    public Estimate ArrivalRate => this[NodeFigures.ArrivalRate];

    /// <inheritdoc cref="NodeMetrics.Throughput"/>
    public Estimate Throughput => this[NodeFigures.Throughput];

    /// <inheritdoc cref="NodeMetrics.Visits"/>
    public Estimate Visits => this[NodeFigures.Visits];

    /// <inheritdoc cref="NodeMetrics.Utilization"/>
    public Estimate Utilization => this[NodeFigures.Utilization];

    /// <inheritdoc cref="NodeMetrics.MeanJobs"/>
    public Estimate MeanJobs => this[NodeFigures.MeanJobs];

    /// <inheritdoc cref="NodeMetrics.MeanQueueLength"/>
    public Estimate MeanQueueLength => this[NodeFigures.MeanQueueLength];

    /// <inheritdoc cref="NodeMetrics.ResponseTime"/>
    public Estimate ResponseTime => this[NodeFigures.ResponseTime];

    /// <inheritdoc cref="NodeMetrics.WaitTime"/>
    public Estimate WaitTime => this[NodeFigures.WaitTime];

    /// <inheritdoc cref="NodeMetrics.ResidenceTime"/>
    public Estimate ResidenceTime => this[NodeFigures.ResidenceTime];

    /// <inheritdoc cref="NodeMetrics.WaitProbability"/>
    public Estimate WaitProbability => this[NodeFigures.WaitProbability];

    /// <inheritdoc cref="NodeMetrics.LossProbability"/>
    public Estimate LossProbability => this[LossFigures.OfNode];

    /// <inheritdoc cref="NodeMetrics.AbandonProbability"/>
    public Estimate AbandonProbability => this[LossFigures.Abandon];

    internal Estimate this[Figure<NodeMetrics> figure] => _result.EstimateOf(figure, _node);

    /// <summary>The time that one visit does not exceed with the given probability.</summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    /// <exception cref="InvalidOperationException">
    /// The node was not among <see cref="SimulationOptions.TracedNodes"/>.
    /// </exception>
    public Estimate ResponseTimeQuantile(double p) => _result.Quantile(new Subject(_node, Subject.ResponseTime), p);

    /// <summary>The wait that is not exceeded with the given probability.</summary>
    /// <inheritdoc cref="ResponseTimeQuantile"/>
    public Estimate WaitTimeQuantile(double p) => _result.Quantile(new Subject(_node, Subject.WaitTime), p);

    /// <summary>The number of jobs that is not exceeded with the given probability.</summary>
    /// <inheritdoc cref="ResponseTimeQuantile"/>
    public Estimate JobsQuantile(double p) => _result.Quantile(new Subject(_node, Subject.Jobs), p);
}
