namespace JacksonDsl.Compiler.Syntax;

internal enum TokenKind
{
    /// <summary>The end of a statement.</summary>
    End,
    Name,
    Number,
    Percent,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    Comma,
    Colon,
    Semicolon,
    Dot,
    DotDot,
    Arrow,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>A character that the language does not use.</summary>
    Stray,
    Undecodable,

    /// <summary>The rest of a file that the parser gave up on.</summary>
    Unread,
    EndOfFile,
}
