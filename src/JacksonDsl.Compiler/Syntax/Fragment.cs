using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A piece of the language that stands alone: an attribute's argument, or an option of the tool.</summary>
internal sealed class Fragment
{
    private readonly SourceText _source;
    private readonly List<Token> _tokens = [];

    public Fragment(SourceText source)
    {
        _source = source;
        var lexer = new Lexer(source);
        while (!lexer.IsAtEnd)
        {
            lexer.ReadLine(_tokens);
        }
    }

    public IReadOnlyList<Token> Tokens => _tokens;

    /// <summary>Reads the piece, which must take all of the text. If it has an error, reports that.</summary>
    public bool TryParse<T>(Func<TokenCursor, T> parse, DiagnosticBag diagnostics, out T result)
    {
        var cursor = new TokenCursor(_tokens, _source);
        try
        {
            result = parse(cursor);
            cursor.ExpectEnd();
            return true;
        }
        catch (SyntaxException error)
        {
            error.Report(_tokens, diagnostics);
            result = default!;
            return false;
        }
    }
}
