namespace JacksonDsl.Numerics.Traffic;

/// <summary>The probabilities on a <see cref="RouteGraph"/>.</summary>
/// <param name="Probabilities">One for each route.</param>
/// <param name="Exits">For each node, the chance of leaving the network after a visit.</param>
internal sealed record Routing(double[] Probabilities, double[] Exits);
