using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>A file's declarations and goals, in their order.</summary>
internal static class Outline
{
    public static DocumentSymbol[] Nested(Compilation compilation) =>
        [NetworkOf(compilation) with { Children = [.. MembersOf(compilation)] }];

    public static SymbolInformation[] Flat(Compilation compilation, string uri)
    {
        IEnumerable<DocumentSymbol> symbols = MembersOf(compilation).Prepend(NetworkOf(compilation));
        return [.. symbols.Select(symbol => new SymbolInformation(symbol.Name, symbol.Kind, new(uri, symbol.Range)))];
    }

    private static DocumentSymbol NetworkOf(Compilation compilation)
    {
        var whole = TextRange.Of(compilation.Tree!.Source.Whole);
        NetworkSyntax network = compilation.Syntax;
        return new DocumentSymbol(network.Name, SymbolKind.Module, whole, TextRange.Of(network.Header));
    }

    private static IEnumerable<DocumentSymbol> MembersOf(Compilation compilation) =>
        compilation.Tree!.Statements.Select(SymbolOf).OfType<DocumentSymbol>();

    private static DocumentSymbol? SymbolOf(Statement statement) =>
        statement.Declaration switch
        {
            NodeDeclaration node => Named(node.Name.Span, SymbolKind.Struct, statement) with { Name = node.Title },
            ClassDeclaration jobClass => Named(jobClass.Name.Span, SymbolKind.Class, statement),
            ValueDeclaration { IsParameter: true } value => Named(value.Name.Span, SymbolKind.Variable, statement),
            ValueDeclaration value => Named(value.Name.Span, SymbolKind.Constant, statement),
            RequirementDeclaration => Named(statement.Span, SymbolKind.Boolean, statement),
            ObjectiveDeclaration => Named(statement.Span, SymbolKind.Operator, statement),
            _ => null,
        };

    private static DocumentSymbol Named(SourceSpan name, SymbolKind kind, Statement statement) =>
        new(name.Excerpt, kind, TextRange.Of(statement.Span), TextRange.Of(name));
}
