using JacksonDsl.Compiler.Diagnostics;

namespace JacksonDsl.Compiler.Checks;

/// <summary>What checking a network at some arguments gives.</summary>
/// <param name="Diagnostics">Those of the checks, and of parsing and binding.</param>
/// <param name="Network">The network, or null if it is invalid at the arguments.</param>
/// <param name="Analysis">
/// Its solution, or null if it is invalid. A valid network may still have no method, and then its analysis throws.
/// </param>
internal sealed record CheckResult(DiagnosticList Diagnostics, Network? Network, Lazy<NetworkAnalysis>? Analysis)
{
    /// <summary>Whether an editor asked, and the analysis would take longer than it can wait.</summary>
    public bool IsSlowToSolve { get; init; }

    /// <summary>The goals that were evaluated.</summary>
    public IReadOnlyList<GoalValue> Goals { get; init; } = [];
}
