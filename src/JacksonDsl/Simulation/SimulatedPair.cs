using JacksonDsl.Queries;

namespace JacksonDsl;

/// <summary>
/// The simulated figures of the jobs that have one class at one node. All are 0 where the class never comes.
/// </summary>
public sealed class SimulatedPair
{
    private readonly SimulationResult _result;
    private readonly int _node;
    private readonly int _class;

    internal SimulatedPair(SimulationResult result, int node, int jobClass)
    {
        _result = result;
        _node = node;
        _class = jobClass;
    }

    /// <inheritdoc cref="PairMetrics.Visits"/>
    public Estimate Visits => this[PairFigures.Visits];

    /// <inheritdoc cref="PairMetrics.Throughput"/>
    public Estimate Throughput => this[PairFigures.Throughput];

    /// <inheritdoc cref="PairMetrics.Utilization"/>
    public Estimate Utilization => this[PairFigures.Utilization];

    /// <inheritdoc cref="PairMetrics.MeanJobs"/>
    public Estimate MeanJobs => this[PairFigures.MeanJobs];

    /// <inheritdoc cref="PairMetrics.ResponseTime"/>
    public Estimate ResponseTime => this[PairFigures.ResponseTime];

    /// <inheritdoc cref="PairMetrics.WaitTime"/>
    public Estimate WaitTime => this[PairFigures.WaitTime];

    /// <inheritdoc cref="PairMetrics.ResidenceTime"/>
    public Estimate ResidenceTime => this[PairFigures.ResidenceTime];

    /// <inheritdoc cref="PairMetrics.LossProbability"/>
    public Estimate LossProbability => this[LossFigures.OfPair];

    internal Estimate this[Figure<PairMetrics> figure] => _result.EstimateOf(figure, _node, _class);

    /// <inheritdoc cref="SimulatedNode.ResponseTimeQuantile"/>
    public Estimate ResponseTimeQuantile(double p) => Quantile(Subject.ResponseTime, p);

    /// <inheritdoc cref="SimulatedNode.WaitTimeQuantile"/>
    public Estimate WaitTimeQuantile(double p) => Quantile(Subject.WaitTime, p);

    private Estimate Quantile(string name, double p) =>
        _result.Quantile(new Subject(_node, name) { Class = _class }, p);
}
