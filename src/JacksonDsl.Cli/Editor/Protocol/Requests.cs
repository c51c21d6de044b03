using System.Text.Json.Nodes;

namespace JacksonDsl.Cli.Editor.Protocol;

// What a client sends, as far as the server reads it. The names are the Language Server Protocol's.

internal sealed record InitializeParams(int? ProcessId, JsonNode? Capabilities);

internal sealed class DocumentId
{
    public required string Uri { get; init; }

    public int? Version { get; init; }

    /// <summary>Given when the document is opened.</summary>
    public string? Text { get; init; }
}

internal class DocumentParams
{
    public required DocumentId TextDocument { get; init; }
}

internal sealed class ChangeParams : DocumentParams
{
    public required ContentChange[] ContentChanges { get; init; }
}

/// <summary>New text for a range, or for the whole document.</summary>
internal sealed class ContentChange
{
    public TextRange? Range { get; init; }

    public required string Text { get; init; }
}

internal sealed class RangeParams : DocumentParams
{
    public required TextRange Range { get; init; }
}

internal class PositionParams : DocumentParams
{
    public required Position Position { get; init; }
}

internal sealed class ReferenceParams : PositionParams
{
    public ReferenceContext? Context { get; init; }
}

internal sealed record ReferenceContext(bool IncludeDeclaration);

internal sealed class RenameParams : PositionParams
{
    public required string NewName { get; init; }
}
