namespace JacksonDsl;

/// <summary>
/// Says how a node serves its jobs. Each value is a number, or a <c>.jnet</c> expression in a string.
/// </summary>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class ServiceAttribute : Attribute
{
    /// <summary>The service rate of one server, such as <c>"500/s"</c>.</summary>
    public object? Rate { get; set; }

    /// <summary>The mean service time of one server, such as <c>"20ms"</c>.</summary>
    public object? Time { get; set; }

    /// <summary>A whole number or <c>"infinite"</c>. The default is 1.</summary>
    public object? Servers { get; set; }

    /// <summary>
    /// The node's total rate with 1, 2, 3... jobs present: an array, or a string such as <c>"[10/s, 18/s]"</c>.
    /// </summary>
    public object? Rates { get; set; }

    /// <summary>
    /// Makes <see cref="Rate"/> a formula in <c>jobs</c>, whose value at this count holds from there on.
    /// </summary>
    public object? UpTo { get; set; }

    /// <summary>
    /// The squared coefficient of variation of service time. The default is 1 (exponential); 0 is constant.
    /// </summary>
    public object? Scv { get; set; }

    /// <summary><c>"fcfs"</c>, the default, or <c>"sharing"</c>.</summary>
    public object? Discipline { get; set; }

    /// <summary>The mean number of visits by one job, in place of routes.</summary>
    public object? Visits { get; set; }

    /// <summary>The member of <c>Class</c> whose own rate, time, scv or visits this gives.</summary>
    public object? Class { get; set; }

    /// <summary>The most jobs that wait, besides those in service.</summary>
    public object? QueueLimit { get; set; }

    /// <summary><c>"drop"</c>, the default, or <c>"block"</c>.</summary>
    public object? WhenFull { get; set; }

    /// <summary>The mean of the exponential time after which a waiting job gives up.</summary>
    public object? Patience { get; set; }

    /// <summary>At a state-dependent node, how many jobs count as in service.</summary>
    public object? Concurrency { get; set; }
}
