namespace JacksonDsl.Cli.Diagrams;

/// <summary>What a diagram says of one node.</summary>
/// <param name="IsStable">Whether its queue stays finite.</param>
/// <param name="Utilization">The share of time that a server spends serving.</param>
/// <param name="ArrivalRate">The rate of all the jobs that come.</param>
/// <param name="LossProbability">The share of those that are lost.</param>
internal sealed record NodeReading(bool IsStable, double Utilization, double ArrivalRate, double LossProbability);

/// <summary>The figures that a diagram is drawn from, whether they were solved or simulated.</summary>
internal abstract class Readings(Network network)
{
    public Network Network => network;

    public abstract int Bottleneck { get; }

    /// <summary>What a reader must know of where the figures come from.</summary>
    public abstract string[] Notes { get; }

    public abstract NodeReading OfNode(int node);

    /// <summary>A rank for showing only some of the nodes.</summary>
    public abstract double Busyness(int node);

    /// <summary>The work that comes to an unstable node, as a share of its capacity; null if it is not known.</summary>
    public abstract double? OverloadOf(int node);

    /// <summary>Of a node or, with classes, of a pair.</summary>
    public abstract double ThroughputOf(int vertex);

    public abstract double VisitsOfPair(int pair);

    public abstract double ThroughputOfClass(int jobClass);
}
