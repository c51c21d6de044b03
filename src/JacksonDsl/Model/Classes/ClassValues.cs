namespace JacksonDsl.Model.Classes;

/// <summary>The numbers that a network with a <see cref="ClassTopology"/> has beside those of its graph.</summary>
/// <param name="Nodes">Each node's servers and discipline. Its time is only a default, which its pairs replace.</param>
/// <param name="Visits">For each pair of a class that is given by visits, its count; else 0.</param>
/// <param name="Populations">For each chain, its jobs; 0 if it is open.</param>
internal sealed record ClassValues(Station[] Nodes, double[] Visits, double[] Populations)
{
    /// <summary>One for each of <see cref="SpecialLinks.SignalSources"/>.</summary>
    public double[] SignalRates { get; init; } = [];
}
