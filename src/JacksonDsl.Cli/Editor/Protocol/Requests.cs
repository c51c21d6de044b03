using System.Text.Json;

namespace JacksonDsl.Cli.Editor.Protocol;

// What a client sends, as far as the server reads it. The names are the Language Server Protocol's.

internal sealed record InitializeParams(int? ProcessId, JsonElement Capabilities);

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

internal class RangeParams : DocumentParams
{
    public required TextRange Range { get; init; }
}

internal sealed class CodeActionParams : RangeParams
{
    public CodeActionContext? Context { get; init; }
}

/// <param name="Only">The kinds of action that are wanted, or null for all.</param>
internal sealed record CodeActionContext(string[]? Only);

internal class PositionParams : DocumentParams
{
    public required Position Position { get; init; }
}

internal sealed class CompletionParams : PositionParams
{
    public CompletionContext? Context { get; init; }
}

/// <param name="TriggerCharacter">The character that opened the list, or null if none did.</param>
internal sealed record CompletionContext(string? TriggerCharacter);

internal sealed class ReferenceParams : PositionParams
{
    public ReferenceContext? Context { get; init; }
}

internal sealed record ReferenceContext(bool IncludeDeclaration);

internal sealed class RenameParams : PositionParams
{
    public required string NewName { get; init; }
}
