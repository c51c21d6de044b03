using System.Text;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Writes a tree as <c>.jnet</c> text, token by token.</summary>
internal sealed class SyntaxPrinter
{
    private readonly StringBuilder _text = new();

    private SyntaxPrinter() { }

    /// <summary>The text that the tree was parsed from.</summary>
    public static string Print(SyntaxTree tree) => Print(tree.Statements, tree.EndOfFile);

    /// <summary>Some statements, each with the comments above and after it, and then the end of a file.</summary>
    public static string Print(IEnumerable<Statement> statements, SyntaxToken endOfFile)
    {
        var printer = new SyntaxPrinter();
        foreach (Statement statement in statements)
        {
            printer.Write(statement);
        }

        printer.Write(endOfFile);
        return printer._text.ToString();
    }

    private void Write(Statement statement)
    {
        foreach (SyntaxToken token in statement.Tokens)
        {
            Write(token);
        }
    }

    private void Write(SyntaxToken token)
    {
        Write(token.LeadingTrivia);
        Write(token.Span);
        Write(token.TrailingTrivia);
    }

    private void Write(IEnumerable<Trivia> trivia)
    {
        foreach (Trivia piece in trivia)
        {
            Write(piece.Span);
        }
    }

    private void Write(SourceSpan span) => _text.Append(span.Source.Text, span.Start, span.Length);
}
