namespace JacksonDsl;

/// <summary>
/// Names the share of jobs that leave the network from this node. The node's routes must then total 1.
/// </summary>
/// <param name="probability">A number, an expression in a string, or <c>"rest"</c>. It is 1 when left out.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class RouteToExitAttribute(object? probability = null) : Attribute
{
    /// <summary>The share of jobs that leave.</summary>
    public object? Probability { get; } = probability;
}
