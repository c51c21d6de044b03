namespace JacksonDsl;

/// <summary>Declares arrivals at a node from outside the network.</summary>
/// <param name="rate">A number, or an expression in a string such as <c>"120/s"</c>.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class ArrivalsAttribute(object rate) : Attribute
{
    /// <summary>The arrival rate.</summary>
    public object Rate { get; } = rate;

    /// <summary>
    /// The squared coefficient of variation of the time between arrivals. The default is 1 (Poisson).
    /// </summary>
    public object? Scv { get; set; }
}
