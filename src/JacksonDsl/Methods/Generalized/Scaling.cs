namespace JacksonDsl.Methods.Generalized;

/// <summary>What a method finds for a node, as multiples of the same figures in the Jackson network.</summary>
/// <param name="Wait">The mean wait for a server.</param>
/// <param name="Variability">The variability of arrivals and service together.</param>
internal readonly record struct Scaling(double Wait, double Variability)
{
    public static Scaling None => new(1, 1);
}
