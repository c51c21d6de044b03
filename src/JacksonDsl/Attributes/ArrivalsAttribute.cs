namespace JacksonDsl;

/// <summary>Declares arrivals at a node from outside the network.</summary>
/// <param name="rate">A number, or an expression in a string such as <c>"120/s"</c>.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class ArrivalsAttribute(object rate) : Attribute
{
    /// <summary>The arrival rate.</summary>
    public object Rate { get; } = rate;

    /// <summary>
    /// The squared coefficient of variation of the time between arrivals. The default is 1 (Poisson).
    /// </summary>
    public object? Scv { get; set; }

    /// <summary>The member of <c>Class</c> that the jobs have, if there are classes.</summary>
    public object? Class { get; set; }

    /// <summary>Makes the arrivals signals, each of which removes the job that came last.</summary>
    public bool Cancel { get; set; }

    /// <summary>A balancer that takes the arrivals in place of this node, such as <c>"shortest(A, B)"</c>.</summary>
    public string? To { get; set; }
}
