using JacksonDsl.Model.Validation;

namespace JacksonDsl.Model.Classes;

/// <summary>What follows from a <see cref="ClassOutline"/>.</summary>
/// <param name="Topology">The network, with its classes.</param>
/// <param name="RouteOrigins">For each route of the graph, the outline's route that it comes from.</param>
/// <param name="ClassesWithArrivals">The classes whose arrivals follow the outline's sources in the graph.</param>
/// <param name="Errors">What is wrong whatever the numbers are.</param>
/// <param name="Warnings">What is declared and never used.</param>
internal sealed record ClassResolution(
    Topology Topology,
    int[] RouteOrigins,
    int[] ClassesWithArrivals,
    List<Problem> Errors,
    List<Problem> Warnings
)
{
    public ClassTopology Classes => Topology.Classes!;
}
