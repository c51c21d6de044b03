namespace JacksonDsl;

/// <summary>Sends jobs that finish at this node to another.</summary>
/// <param name="target">A member of the <c>Node</c> enum, or a balancer such as <c>"shortest(A, B)"</c>.</param>
/// <param name="probability">A number, an expression in a string, or <c>"rest"</c>. It is 1 when left out.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class RouteToAttribute(object target, object? probability = null) : Attribute
{
    /// <summary>Where the jobs go.</summary>
    public object Target { get; } = target;

    /// <summary>The share of jobs that go there.</summary>
    public object? Probability { get; } = probability;

    /// <summary>The member of <c>Class</c> whose route it is. A class's own routes replace the plain ones.</summary>
    public object? Class { get; set; }

    /// <summary>The member of <c>Class</c> that the jobs turn into.</summary>
    public object? NewClass { get; set; }

    /// <summary>Makes the job finish as a signal, which removes the job that came to the target last.</summary>
    public bool Cancel { get; set; }
}
