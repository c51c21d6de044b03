using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>Renames a symbol, unless that would change what the file means.</summary>
internal static class Renaming
{
    public static RenameTarget? Prepare(Compilation compilation, PositionParams request)
    {
        if (Navigation.FindSymbol(compilation, request) is not { } symbol)
        {
            return null;
        }

        SourceText source = compilation.Tree!.Source;
        SourceSpan point = source.At(request.Position.In(source));
        SourceSpan name = symbol.Occurrences.First(name => name.Span.Contains(point)).Span;
        return new RenameTarget(TextRange.Of(name), name.Text);
    }

    public static WorkspaceEdit Rename(Compilation compilation, RenameParams request)
    {
        if (Navigation.FindSymbol(compilation, request) is not { } symbol)
        {
            throw ProtocolErrors.Refusal("Only a name that the file declares can be renamed.");
        }

        string newName = request.NewName.Trim();
        TextEdit[] edits = [.. symbol.Occurrences.Select(name => new TextEdit(name.Span, newName))];
        string? objection = FindFaultInName(newName)
            ?? FindClash(compilation.Bound.Symbols, symbol, newName)
            ?? FindUnclearUse(compilation, symbol)
            ?? FindChangeOfMeaning(compilation, symbol, edits);
        if (objection is not null)
        {
            throw ProtocolErrors.Refusal(objection);
        }

        return QuickFixes.ToProtocol(request.TextDocument.Uri, edits);
    }

    private static string? FindFaultInName(string name)
    {
        List<Token> tokens = [];
        new Lexer(new SourceText(name)).ReadLine(tokens);
        if (tokens is not [{ Kind: TokenKind.Name } word] || word.Span.Length != name.Length)
        {
            return "A name has only letters, digits and '_', and does not start with a digit.";
        }

        return word.ToName().IsReserved ? $"'{name}' is a reserved word." : null;
    }

    /// <summary>Nodes and values have names of their own, and a symbol may change the case of its name.</summary>
    private static string? FindClash(Symbols symbols, Symbol symbol, string newName)
    {
        Symbol? nodeOrClass = symbols.FindNode(newName) ?? (Symbol?)symbols.FindClass(newName);
        Symbol? holder = symbol is ValueSymbol ? symbols.FindValue(newName) : nodeOrClass;
        return holder is null || holder == symbol ? null : $"The name '{holder.Name}' is taken.";
    }

    /// <summary>In a line such as <c>C - Db</c>, nothing tells what a name stands for.</summary>
    private static string? FindUnclearUse(Compilation compilation, Symbol symbol)
    {
        HashSet<SourceSpan> known = [.. symbol.Occurrences.Select(name => name.Span)];
        foreach (Token token in compilation.Syntax.Damage.Broken.SelectMany(broken => broken.Tokens))
        {
            if (token.Kind == TokenKind.Name && symbol.Name.Is(token.Text) && !known.Contains(token.Span))
            {
                int line = TextRange.Of(token.Span).Start.Line + 1;
                return $"Line {line} has an error, and may use '{symbol.Name}'. Fix it first.";
            }
        }

        return null;
    }

    /// <summary>Compiles the result, so that every rule about names applies without being repeated here.</summary>
    private static string? FindChangeOfMeaning(Compilation before, Symbol symbol, TextEdit[] edits)
    {
        if (before.Syntax.IsTruncated)
        {
            return "Part of the file could not be read, so some uses of the name may be unknown. Fix its errors first.";
        }

        string text = Editing.Apply(before.Tree!.Source.Text, edits);
        var after = Compilation.FromText(text, before.Syntax.Name, CancellationToken.None);
        string renamed = $"'{symbol.Name}' cannot be called '{edits[0].NewText}'.";
        if (FindNewError(before, after) is { } error)
        {
            return $"{renamed} {error.Message}";
        }

        // Nothing before the first occurrence has moved.
        Symbol? successor = after.FindSymbolAt(edits[0].Span.Start);
        if (successor?.References.Count != symbol.References.Count)
        {
            return $"{renamed} Somewhere in the file, that name stands for something else.";
        }

        return null;
    }

    /// <summary>A rename moves no line, so an error is known by its rule and its line.</summary>
    private static NetworkDiagnostic? FindNewError(Compilation before, Compilation after)
    {
        static string KeyOf(NetworkDiagnostic found) => $"{found.Id} {TextRange.Of(found.Span).Start.Line}";

        HashSet<string> known = [.. before.Bound.Diagnostics.InOrderFound.Select(KeyOf)];
        IEnumerable<NetworkDiagnostic> errors = after
            .Bound.Diagnostics.InSourceOrder()
            .Where(found => found.Severity == Severity.Error);
        return errors.FirstOrDefault(error => !known.Contains(KeyOf(error)));
    }
}
