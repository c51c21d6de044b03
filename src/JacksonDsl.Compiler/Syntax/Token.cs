using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A token as the parser reads it. The tree keeps only a <see cref="SyntaxToken"/>.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Span">Where it is.</param>
/// <param name="Text">A name in its normal form, or a number without its underscores.</param>
internal readonly record struct Token(TokenKind Kind, SourceSpan Span, string Text = "")
{
    public bool Is(Keyword keyword) => Kind == TokenKind.Name && keyword.Matches(Text);

    public Name ToName() => new(Text, Span);
}
