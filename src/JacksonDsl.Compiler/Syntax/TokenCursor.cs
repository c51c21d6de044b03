using System.Globalization;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A position in the tokens of one statement, and the wording for a token that does not belong there.</summary>
internal sealed class TokenCursor(List<Token> tokens, SourceText source)
{
    private int _position;

    public int Position => _position;

    public TokenKind Kind => Current.Kind;

    public Token Current => Peek(0);

    public Token Previous => Peek(-1);

    public Token Peek(int offset) =>
        (uint)(_position + offset) < (uint)tokens.Count
            ? tokens[_position + offset]
            : new Token(
                TokenKind.End,
                new SourceSpan(source, tokens.Count > 0 ? tokens[tokens.Count - 1].Span.End : 0, 0)
            );

    /// <summary>The span from an earlier position to the last token read.</summary>
    public SourceSpan SpanFrom(int start) => tokens[start].Span.To(Previous.Span);

    public Token Next() => tokens[_position++];

    public bool Accept(TokenKind kind) => Advance(Current.Kind == kind);

    public bool Accept(string word) => Advance(Current.Is(word));

    public Token Expect(TokenKind kind, string expected) => Current.Kind == kind ? Next() : throw Unexpected(expected);

    public Name ExpectName(string expected)
    {
        Token token = Expect(TokenKind.Name, expected);
        return new Name(token.Text, token.Span);
    }

    public void ExpectEnd()
    {
        if (Current.Kind != TokenKind.End)
        {
            throw Unexpected("the end of the statement");
        }
    }

    /// <summary>Whether the current token is a comma with a digit hard against each side.</summary>
    public bool IsAtTightComma() =>
        Current.Kind == TokenKind.Comma
        && Previous.Kind == TokenKind.Number
        && Peek(1).Kind == TokenKind.Number
        && Previous.Span.End == Current.Span.Start
        && Current.Span.End == Peek(1).Span.Start;

    public SyntaxException CommaInNumber()
    {
        (string whole, string fraction) = (Previous.Span.Excerpt, Peek(1).Span.Excerpt);
        string thousands =
            fraction.Length == 3 && whole != "0" ? $", or {whole}_{fraction} if it separates thousands" : "";
        return new(
            Previous.Span.To(Peek(1).Span),
            $"'{whole},{fraction}' has a comma inside a number. Write {whole}.{fraction} if it is a decimal comma{thousands}."
        );
    }

    /// <param name="expected">What belongs here.</param>
    /// <param name="wouldCommaHelp">Whether the current token would be in its place after a comma.</param>
    public SyntaxException Unexpected(string expected, bool wouldCommaHelp = false)
    {
        Token found = Current;
        if (IsAtTightComma())
        {
            return CommaInNumber();
        }

        string hint = (Previous.Kind, found.Kind) switch
        {
            (_, TokenKind.Semicolon) => " Put each statement on a line of its own.",
            (TokenKind.Star, TokenKind.Star) => " A power is written with '^'.",
            (TokenKind.Number, TokenKind.Number) =>
                " A number has one decimal point and no spaces; group its digits as in 10_000.",
            (TokenKind.Number or TokenKind.CloseParenthesis, TokenKind.OpenParenthesis) => " To multiply, write '*'.",
            (_, TokenKind.Name) when wouldCommaHelp => " Put a comma before it.",
            (_, TokenKind.Name) when Peek(1).Kind == TokenKind.Equal => "",
            (TokenKind.Name or TokenKind.CloseParenthesis, TokenKind.Name)
                when found.Is("per") || TimeUnit.Find(found.Text) is not null =>
                " A unit follows only a number; multiply instead, as in 'x * 1ms' or 'x * 1/s'.",
            (TokenKind.Name, TokenKind.Name) => " A name is one word; join words as in 'WebServer' or 'web_server'.",
            _ => "",
        };
        return new(found.Span, $"Expected {expected}, but {Describe(found)}.{hint}");
    }

    /// <summary>Reports what stopped a statement. Undecodable text is the cause of any other error near it, so it comes first.</summary>
    public void Report(SyntaxException error, DiagnosticBag diagnostics)
    {
        if (tokens.FindIndex(token => token.Kind == TokenKind.Undecodable) is var index and >= 0)
        {
            diagnostics.Report(
                Rule.Undecodable,
                tokens[index].Span,
                "This character cannot be decoded: the file is in a legacy code page, or in UTF-16 without a byte-order mark. Save it as UTF-8."
            );
        }
        else
        {
            diagnostics.Report(error.Rule, error.Span, error.Message);
        }
    }

    private static string Describe(Token token) =>
        token.Kind switch
        {
            TokenKind.End => "the statement ends",
            TokenKind.Stray when token.Span.Text[0] is < '!' or > '~' && token.Span.Length == 1 =>
                $"found the character U+{((int)token.Span.Text[0]).ToString("X4", CultureInfo.InvariantCulture)}"
                    + (
                        char.IsPunctuation(token.Span.Text[0]) || char.IsSymbol(token.Span.Text[0])
                            ? $" ({token.Span.Text})"
                            : ""
                    ),
            _ => $"found '{token.Span.Excerpt}'",
        };

    private bool Advance(bool matches)
    {
        _position += matches ? 1 : 0;
        return matches;
    }
}
