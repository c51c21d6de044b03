using JacksonDsl.Compiler.Text;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>The requirements and the objective that have no errors.</summary>
/// <param name="Requirements">The requirements.</param>
/// <param name="Objective">The objective, if there is one.</param>
/// <param name="ErrorCount">The errors of the others. These leave the network valid, so it is still solved.</param>
internal sealed record BoundGoals(
    IReadOnlyList<BoundRequirement> Requirements,
    BoundObjective? Objective,
    int ErrorCount
);

internal sealed record BoundRequirement(SourceSpan Span, Requirement Requirement);

internal sealed record BoundObjective(SourceSpan Span, Objective Objective);
