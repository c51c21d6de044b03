using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A position in the tokens of one statement.</summary>
internal sealed class TokenCursor(List<Token> tokens, SourceText source)
{
    public int Position { get; private set; }

    public TokenKind Kind => Position < tokens.Count ? tokens[Position].Kind : TokenKind.End;

    public bool IsAtEnd => Position >= tokens.Count;

    public Token Current => Peek(0);

    public Token Previous => Peek(-1);

    /// <summary>A token near the current one. Outside the statement, that is an empty token at its end.</summary>
    public Token Peek(int offset)
    {
        int index = Position + offset;
        if (index >= 0 && index < tokens.Count)
        {
            return tokens[index];
        }

        int end = tokens.Count > 0 ? tokens[tokens.Count - 1].Span.End : 0;
        return new Token(TokenKind.End, source.At(end));
    }

    /// <summary>The span from an earlier position to the last token read.</summary>
    public SourceSpan SpanFrom(int start) => tokens[start].Span.To(Previous.Span);

    public Token Next()
    {
        Position++;
        return tokens[Position - 1];
    }

    public bool Accept(TokenKind kind) => AdvanceIf(Kind == kind);

    public bool Accept(Keyword keyword) => AdvanceIf(Current.Is(keyword));

    public void Expect(TokenKind kind, string expected)
    {
        if (!Accept(kind))
        {
            throw this.Unexpected(expected);
        }
    }

    public Name ExpectName(string expected)
    {
        Expect(TokenKind.Name, expected);
        return Previous.ToName();
    }

    /// <summary>Reads a class in brackets, if one follows.</summary>
    public ClassMention? AcceptClass()
    {
        if (!Accept(TokenKind.OpenBracket))
        {
            return null;
        }

        Name name = ExpectName("the name of a class");
        Expect(TokenKind.CloseBracket, "']' after the one class");
        return new ClassMention(name);
    }

    public void ExpectEnd()
    {
        if (!IsAtEnd)
        {
            throw this.Unexpected("the end of the statement");
        }
    }

    /// <summary>Checks that a comma or the end of the statement follows a value.</summary>
    /// <param name="isAtKey">Whether the current token is a key that could follow that comma.</param>
    public void ExpectEndOfItem(bool isAtKey)
    {
        if (Kind is not (TokenKind.End or TokenKind.Comma) || IsAtTightComma())
        {
            throw this.Unexpected("',' or the end of the statement", wouldCommaHelp: isAtKey);
        }
    }

    /// <summary>Whether the current token is a comma with a digit hard against each side.</summary>
    public bool IsAtTightComma() =>
        Kind == TokenKind.Comma
        && Previous.Kind == TokenKind.Number
        && Peek(1).Kind == TokenKind.Number
        && TouchesPrevious(0)
        && TouchesPrevious(1);

    /// <summary>Whether nothing stands between a token near the current one and the token before it.</summary>
    public bool TouchesPrevious(int offset) => Peek(offset - 1).Span.End == Peek(offset).Span.Start;

    private bool AdvanceIf(bool matches)
    {
        if (matches)
        {
            Position++;
        }

        return matches;
    }
}
