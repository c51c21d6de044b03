namespace JacksonDsl.Methods;

/// <summary>
/// The condition that a node holds from <paramref name="Low"/> to <paramref name="High"/> jobs, both included.
/// </summary>
internal readonly record struct JobRange(int Node, double Low, double High);
