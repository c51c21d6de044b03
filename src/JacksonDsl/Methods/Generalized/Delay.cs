namespace JacksonDsl.Methods.Generalized;

/// <summary>The time that variability adds to a visit, which at a pool is the wait.</summary>
/// <param name="Estimate">What the method gives.</param>
/// <param name="InJackson">The same in the Jackson network.</param>
/// <param name="Most">What it is certain not to exceed.</param>
internal readonly record struct Delay(double Estimate, double InJackson, double Most)
{
    /// <summary>The variability of arrivals and service together, where that of a Jackson network is 1.</summary>
    public double Variability { get; init; }

    /// <summary>
    /// Whether the node is so unlike those that the method was measured on that its error is not known.
    /// </summary>
    public bool IsErrorUnknown { get; init; }
}
