namespace JacksonDsl;

/// <summary>
/// Marks a member of the nested enum <c>Class</c>, whose members are then the network's classes of job.
/// </summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class JobClassAttribute : Attribute
{
    /// <summary>Makes the class closed, with this many jobs: a whole number, or an expression in a string.</summary>
    public object? Population { get; set; }

    /// <summary>The member of <c>Node</c> at which a closed class's cycles are counted.</summary>
    public object? Reference { get; set; }

    /// <summary>The arrival rate of a class that has visits in place of routes.</summary>
    public object? Arrivals { get; set; }
}
