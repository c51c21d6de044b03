namespace JacksonDsl;

/// <summary>
/// Declares a queueing network on a partial type. Its nodes are the members of a nested enum named <c>Node</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class JacksonNetworkAttribute : Attribute
{
    /// <summary>The time unit of results and of bare numbers, such as <c>"min"</c>. The default is seconds.</summary>
    public string? Unit { get; set; }

    /// <summary>
    /// Makes the network closed (Gordon-Newell): no source, no exit, and a fixed <see cref="Population"/>.
    /// </summary>
    public bool Closed { get; set; }

    /// <summary>The number of jobs in a closed network: a whole number, or an expression in a string.</summary>
    public object? Population { get; set; }

    /// <summary>The member of <c>Node</c> at which a closed network's throughput and cycles are counted.</summary>
    public object? Reference { get; set; }

    /// <summary>The arrival rate of a network that has visits in place of routes.</summary>
    public object? Arrivals { get; set; }
}
