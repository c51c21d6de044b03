namespace JacksonDsl.Structure;

/// <summary>The numbers that make a <see cref="Topology"/> a network, before they are checked.</summary>
/// <param name="Stations">One for each node.</param>
/// <param name="SourceRates">One for each source.</param>
/// <param name="SourceScvs">One for each source.</param>
/// <param name="Probabilities">One for each route; 0 for a <c>rest</c>.</param>
/// <param name="Leftovers">
/// For each node, 1 less the total of its routes. It is given, not summed, because the compiler knows that 1 - (1 - x) is x.
/// </param>
internal sealed record NetworkValues(
    Station[] Stations,
    double[] SourceRates,
    double[] SourceScvs,
    double[] Probabilities,
    double[] Leftovers
)
{
    /// <summary>The number of jobs in a closed network; 0 in an open one.</summary>
    public double Population { get; init; }

    /// <summary>The proportions that the sources keep when all of them are 0.</summary>
    public double[]? IdleSourceRates { get; init; }
}
