using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Checks;

internal enum GoalOutcome
{
    Met,

    /// <summary>Met by an approximation, with less to spare than its error.</summary>
    InDoubt,
    NotMet,

    /// <summary>An objective has a value and no verdict.</summary>
    Objective,
}

/// <summary>What a requirement or the objective came to.</summary>
/// <param name="Span">Where it is written.</param>
/// <param name="Value">The value with its unit, for people.</param>
/// <param name="IsExact">False if it rests on an approximation.</param>
/// <param name="Outcome">The verdict.</param>
internal sealed record GoalValue(SourceSpan Span, string Value, bool IsExact, GoalOutcome Outcome);
