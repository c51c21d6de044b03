namespace JacksonDsl.Methods.Generalized;

/// <summary>What a method finds for a node, as multiples of the same figures in the Jackson network.</summary>
/// <param name="Wait">The mean wait for a server.</param>
/// <param name="Variability">The variability of arrivals and service together.</param>
internal readonly record struct Scaling(double Wait, double Variability)
{
    public static Scaling None => new(1, 1);

    /// <summary>The share of the node's jobs that soon return, if the method finds it.</summary>
    public double Returns { get; init; }
}
