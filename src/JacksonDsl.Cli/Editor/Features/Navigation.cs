using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>Where a name is declared and used.</summary>
internal static class Navigation
{
    public static Symbol? FindSymbol(Compilation compilation, PositionParams request) =>
        compilation.FindSymbolAt(request.Position.In(compilation.Tree!.Source));

    public static Location? FindDefinition(Compilation compilation, PositionParams request) =>
        FindSymbol(compilation, request) is { } symbol ? Locate(symbol.Name, request) : null;

    public static Location[] FindReferences(Compilation compilation, ReferenceParams request)
    {
        if (FindSymbol(compilation, request) is not { } symbol)
        {
            return [];
        }

        IEnumerable<Name> names = request.Context?.IncludeDeclaration == true ? symbol.Occurrences : symbol.References;
        return [.. names.Select(name => Locate(name, request))];
    }

    public static DocumentHighlight[] FindHighlights(Compilation compilation, PositionParams request)
    {
        IEnumerable<Name> names = FindSymbol(compilation, request)?.Occurrences ?? [];
        return [.. names.Select(name => new DocumentHighlight(TextRange.Of(name.Span)))];
    }

    private static Location Locate(Name name, DocumentParams request) =>
        new(request.TextDocument.Uri, TextRange.Of(name.Span));
}
