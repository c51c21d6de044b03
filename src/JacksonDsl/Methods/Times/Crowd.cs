using JacksonDsl.Model;

namespace JacksonDsl.Methods.Times;

/// <summary>The jobs that one of a class may meet on its way: those of all classes, merged.</summary>
/// <param name="Network">Their routes between the nodes.</param>
/// <param name="Nodes">The figures of the nodes.</param>
/// <param name="NodeOfStep">The node of each vertex in the job's own graph.</param>
internal sealed record Crowd(Network Network, IReadOnlyList<NodeMetrics> Nodes, int[] NodeOfStep);
