namespace JacksonDsl;

/// <summary>
/// Names the share of jobs that leave the network from this node. The node's routes must then total 1.
/// </summary>
/// <param name="probability">A number, an expression in a string, or <c>"rest"</c>. It is 1 when left out.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class RouteToExitAttribute(object? probability = null) : Attribute
{
    /// <summary>The share of jobs that leave.</summary>
    public object? Probability { get; } = probability;

    /// <summary>The member of <c>Class</c> whose route it is.</summary>
    public object? Class { get; set; }
}
