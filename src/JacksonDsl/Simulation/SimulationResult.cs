using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl;

/// <summary>Simulated long-run figures, each with a 95% interval. Rates and times are in the network's unit.</summary>
public sealed class SimulationResult
{
    private readonly Sample[] _samples;
    private readonly Lazy<Sample> _pooled;

    internal SimulationResult(Layout layout, Sample[] samples, long events, bool reachedPrecision, string message)
    {
        (Layout, _samples, Events, ReachedPrecision, Message) = (layout, samples, events, reachedPrecision, message);
        _pooled = new(() => Sample.Merge(samples));
    }

    /// <summary>Whether every node is stable. If not, the response time is infinite, and the stable nodes were simulated beside the others.</summary>
    public bool IsStable => Layout.Flows?.IsStable != false;

    /// <summary>False if the budget ran out first.</summary>
    public bool ReachedPrecision { get; }

    /// <summary>The arrivals and service completions that were simulated, with the warm-up.</summary>
    public long Events { get; }

    /// <summary>How the run ended, in words.</summary>
    public string Message { get; }

    /// <inheritdoc cref="NetworkAnalysis.Throughput"/>
    public Estimate Throughput => Ratio(sample => (sample.Exits, sample.Duration));

    /// <inheritdoc cref="NetworkAnalysis.MeanJobs"/>
    public Estimate MeanJobs => !IsStable ? Endless
        : Layout.Network.Topology.IsClosed ? new(Layout.Network.Values.Population, 0)
        : Ratio(sample => (sample.JobTime, sample.Duration));

    /// <inheritdoc cref="NetworkAnalysis.ResponseTime"/>
    public Estimate ResponseTime => IsStable ? Ratio(sample => (sample.JobTime, sample.Entries)) : Endless;

    internal static Estimate Endless => new(double.PositiveInfinity, 0);

    internal Layout Layout { get; }

    /// <summary>The figures of a node.</summary>
    /// <param name="node">The node's index in <see cref="Network.NodeNames"/>.</param>
    public SimulatedNode this[int node] => (uint)node < (uint)Layout.Visits.Length ? new(this, node) : throw new ArgumentOutOfRangeException(nameof(node));

    /// <summary>The figures of a node.</summary>
    /// <param name="node">The node's name, in any letter case.</param>
    public SimulatedNode this[string node] => new(this, Layout.Network.IndexOf(node));

    /// <summary>The response time that is not exceeded with the given probability.</summary>
    /// <param name="p">A probability from 0 up to, but not including, 1.</param>
    public Estimate ResponseTimeQuantile(double p) => Quantile(new Subject(Subject.WholeNetwork, Subject.ResponseTime), p);

    /// <summary>The response time, and how the run ended.</summary>
    public override string ToString() => $"Response time {ResponseTime} {Layout.Network.Unit}. {Message}";

    internal Estimate Ratio(Func<Sample, (double, double)> parts) => Statistics.Ratio(Array.ConvertAll(_samples, sample => parts(sample)));

    internal Estimate Quantile(Subject subject, double p)
    {
        Argument.QuantileLevel(p, nameof(p));
        return Across(sample => SampleQueries.Answer(Layout, sample, new Query(QueryKind.Quantile, [subject]), [p]));
    }

    /// <summary>A figure of all replications together, with an interval from its value in each.</summary>
    internal Estimate Across(Func<Sample, double> figure) => Statistics.Around(figure(_pooled.Value), Array.ConvertAll(_samples, sample => figure(sample)));
}
