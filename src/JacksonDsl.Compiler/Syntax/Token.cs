using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <param name="Kind">What it is.</param>
/// <param name="Span">Where it is.</param>
/// <param name="Text">A name in its normal form, or a number without its underscores.</param>
internal readonly record struct Token(TokenKind Kind, SourceSpan Span, string Text = "")
{
    public bool Is(string word) => Kind == TokenKind.Name && Text.Equals(word, StringComparison.OrdinalIgnoreCase);
}
