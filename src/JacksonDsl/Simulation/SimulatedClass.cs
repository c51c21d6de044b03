using JacksonDsl.Queries;

namespace JacksonDsl;

/// <summary>The simulated figures of one class of job. A class that has no jobs has no intervals for times.</summary>
public sealed class SimulatedClass
{
    private readonly SimulationResult _result;
    private readonly int _index;

    internal SimulatedClass(SimulationResult result, int index)
    {
        _result = result;
        _index = index;
    }

    /// <inheritdoc cref="ClassMetrics.Name"/>
    public string Name => _result.Setup.Network.ClassNames[_index];

    /// <inheritdoc cref="ClassMetrics.StartsJobs"/>
    public bool StartsJobs => _result.Setup.Network.Topology.Classes!.StartsJobs(_index);

    /// <inheritdoc cref="ClassMetrics.Throughput"/>
    public Estimate Throughput => this[ClassFigures.Throughput];

    /// <inheritdoc cref="ClassMetrics.ResponseTime"/>
    public Estimate ResponseTime => this[ClassFigures.ResponseTime];

    /// <inheritdoc cref="ClassMetrics.MeanJobs"/>
    public Estimate MeanJobs => this[ClassFigures.MeanJobs];

    /// <inheritdoc cref="ClassMetrics.LossProbability"/>
    public Estimate LossProbability => this[LossFigures.OfClass];

    /// <summary>The figures of this class at a node.</summary>
    /// <param name="node">The node's index in <see cref="Network.NodeNames"/>.</param>
    public SimulatedPair this[int node] => new(_result, _result.CheckNode(node), _index);

    /// <summary>The figures of this class at a node.</summary>
    /// <param name="node">The node's name, in any letter case.</param>
    public SimulatedPair this[string node] => new(_result, _result.Setup.Network.IndexOf(node), _index);

    internal Estimate this[Figure<ClassMetrics> figure] => _result.EstimateOf(figure, jobClass: _index);

    /// <summary>The response time that is not exceeded with the given probability.</summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    /// <exception cref="NotSupportedException"><see cref="StartsJobs"/> is false.</exception>
    public Estimate ResponseTimeQuantile(double p) => _result.Quantile(Journey(), p);

    /// <summary>The chance that the response time is at most the given time.</summary>
    /// <param name="t">A time in the network's unit.</param>
    /// <exception cref="NotSupportedException"><see cref="StartsJobs"/> is false.</exception>
    public Estimate ResponseTimeCdf(double t)
    {
        if (double.IsNaN(t))
        {
            throw new ArgumentOutOfRangeException(nameof(t), "The time is not a number.");
        }

        return _result.Answer(new Query(QueryKind.Probability, [Journey()]), t);
    }

    private Subject Journey()
    {
        if (!StartsJobs)
        {
            throw new NotSupportedException(ClassMetrics.DescribeNoStart(Name));
        }

        return new Subject(Subject.WholeNetwork, Subject.ResponseTime, Comparison.AtMost) { Class = _index };
    }
}
