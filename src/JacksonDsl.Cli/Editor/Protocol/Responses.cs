namespace JacksonDsl.Cli.Editor.Protocol;

// What the server sends. The names and numbers are the Language Server Protocol's.

internal sealed record Location(string Uri, TextRange Range);

internal sealed record RangeEdit(TextRange Range, string NewText);

internal sealed record WorkspaceEdit(Dictionary<string, RangeEdit[]> Changes);

internal sealed record PublishedDiagnostics(string Uri, int? Version, Diagnostic[] Diagnostics);

internal sealed record Diagnostic(TextRange Range, DiagnosticSeverity Severity, string Code, string Message)
{
    public string Source { get; } = "jnet";
}

internal enum DiagnosticSeverity
{
    Error = 1,
    Warning = 2,
    Information = 3,
}

internal sealed record CodeAction(string Title, Diagnostic[] Diagnostics, bool IsPreferred, WorkspaceEdit Edit)
{
    public const string QuickFix = "quickfix";

    public string Kind { get; } = QuickFix;
}

internal sealed record InlayHint(Position Position, string Label, string? Tooltip)
{
    public bool PaddingLeft { get; } = true;
}

internal sealed record Hover(MarkupContent Contents, TextRange Range);

internal sealed record MarkupContent(string Kind, string Value);

internal sealed record CompletionItem(string Label, CompletionKind Kind, string? Documentation)
{
    public string? SortText { get; init; }

    public RangeEdit? TextEdit { get; init; }
}

internal enum CompletionKind
{
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Property = 10,
    Unit = 11,
    Keyword = 14,
    Struct = 22,
}

internal sealed record DocumentHighlight(TextRange Range);

internal sealed record RenameTarget(TextRange Range, string Placeholder);

internal sealed record DocumentSymbol(string Name, SymbolKind Kind, TextRange Range, TextRange SelectionRange)
{
    public DocumentSymbol[]? Children { get; init; }
}

internal sealed record SymbolInformation(string Name, SymbolKind Kind, Location Location);

internal enum SymbolKind
{
    Module = 2,
    Class = 5,
    Variable = 13,
    Constant = 14,
    Boolean = 17,
    Struct = 23,
    Operator = 25,
}
