using System.Globalization;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>The wording for a token that does not belong where it is.</summary>
internal static class UnexpectedToken
{
    /// <param name="cursor">Stands at the token.</param>
    /// <param name="expected">What belongs here.</param>
    /// <param name="wouldCommaHelp">Whether the token would be in its place after a comma.</param>
    public static SyntaxException Unexpected(this TokenCursor cursor, string expected, bool wouldCommaHelp = false)
    {
        if (cursor.IsAtTightComma())
        {
            return cursor.CommaInNumber();
        }

        Token found = cursor.Current;
        string message = $"Expected {expected}, but {Describe(found)}.";
        if (wouldCommaHelp && found.Kind == TokenKind.Name)
        {
            var fix = new Fix("Add the comma", TextEdit.InsertAfter(cursor.Previous.Span, ","));
            return new SyntaxException(found.Span, message + " Put a comma before it.", fix: fix);
        }

        return new SyntaxException(found.Span, message + Hint(cursor));
    }

    public static SyntaxException CommaInNumber(this TokenCursor cursor) =>
        SyntaxErrors.CommaInNumber(cursor.Previous.Span, cursor.Peek(1).Span);

    private static string Hint(TokenCursor cursor) =>
        (cursor.Previous.Kind, cursor.Kind) switch
        {
            (_, TokenKind.Semicolon) => " Put each statement on a line of its own.",
            (TokenKind.Star, TokenKind.Star) => " A power is written with '^'.",
            (TokenKind.Number, TokenKind.Number) =>
                " A number has one decimal point and no spaces; group its digits as in 10_000.",
            (TokenKind.Number or TokenKind.CloseParenthesis, TokenKind.OpenParenthesis) => " To multiply, write '*'.",
            (_, TokenKind.Name) when cursor.Peek(1).Kind == TokenKind.Equal => "",
            (TokenKind.Name or TokenKind.CloseParenthesis, TokenKind.Name) when StartsUnit(cursor.Current) =>
                " A unit follows only a number; multiply instead, as in 'x * 1ms' or 'x * 1/s'.",
            (TokenKind.Name, TokenKind.Name) => " A name is one word; join words as in 'WebServer' or 'web_server'.",
            _ => "",
        };

    private static bool StartsUnit(Token token) => token.Is(Keywords.Per) || TimeUnit.Find(token.Text) is not null;

    private static string Describe(Token token)
    {
        if (token.Kind == TokenKind.End)
        {
            return "the statement ends";
        }

        char first = token.Span.Source[token.Span.Start];
        bool mayBeInvisible = token.Kind == TokenKind.Stray && token.Span.Length == 1 && first is < '!' or > '~';
        if (!mayBeInvisible)
        {
            return $"found '{token.Span.Excerpt}'";
        }

        string code = ((int)first).ToString("X4", CultureInfo.InvariantCulture);
        if (char.IsPunctuation(first) || char.IsSymbol(first))
        {
            return $"found the character U+{code} ({first})";
        }

        return $"found the character U+{code}";
    }
}
