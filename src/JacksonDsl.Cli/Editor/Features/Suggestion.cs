using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>A word that may stand in some place, and what it would mean there.</summary>
internal sealed record Suggestion(string Word, CompletionKind Kind, string? Documentation)
{
    /// <summary>For a figure, the question that it asks.</summary>
    public Query? Query { get; init; }

    /// <summary>Whether it has a meaning here, and yet would be a mistake, as a key that is given already is.</summary>
    public bool IsRuledOut { get; init; }
}
