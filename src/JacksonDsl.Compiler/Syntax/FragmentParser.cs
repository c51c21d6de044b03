using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Parses a piece of the language that stands alone: an attribute's argument, or an option of the tool.</summary>
internal static class FragmentParser
{
    /// <param name="source">The text.</param>
    /// <param name="parse">Reads the piece.</param>
    /// <param name="fallback">The result if the text has an error.</param>
    /// <param name="diagnostics">Receives the error.</param>
    /// <param name="wordsInErrors">Receives the words of the text if it has an error.</param>
    public static T Parse<T>(
        SourceText source,
        Func<TokenCursor, T> parse,
        T fallback,
        DiagnosticBag diagnostics,
        ISet<string>? wordsInErrors = null
    )
    {
        List<Token> tokens = [];
        for (var lexer = new Lexer(source); !lexer.IsAtEnd; )
        {
            lexer.ReadLine(tokens);
        }

        var cursor = new TokenCursor(tokens, source);
        try
        {
            T result = parse(cursor);
            cursor.ExpectEnd();
            return result;
        }
        catch (SyntaxException error)
        {
            cursor.Report(error, diagnostics);
            wordsInErrors?.UnionWith(tokens.Select(token => token.Text));
            return fallback;
        }
    }

    /// <summary>An expression or a comparison.</summary>
    public static Expression ParseExpression(
        SourceText source,
        DiagnosticBag diagnostics,
        ISet<string>? wordsInErrors = null
    ) =>
        Parse(
            source,
            cursor => new ExpressionParser(cursor).ParseCondition(),
            new ErrorExpression(new SourceSpan(source, 0, source.Text.Length)),
            diagnostics,
            wordsInErrors
        );
}
