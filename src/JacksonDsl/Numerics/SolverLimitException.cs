namespace JacksonDsl.Numerics;

/// <summary>A valid network whose answer cannot be reached to the promised accuracy, or within the limits.</summary>
internal sealed class SolverLimitException(string message) : InvalidOperationException(message);
