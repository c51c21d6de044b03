using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A statement of a file.</summary>
/// <param name="Tokens">All its tokens, also those after an error.</param>
/// <param name="Declaration">What it declares. After an error, that is the part that was understood, or null.</param>
/// <param name="HasError">Whether an error stopped the parser inside it.</param>
internal readonly record struct Statement(TokenList Tokens, Declaration? Declaration, bool HasError)
{
    public SourceSpan Span => Tokens.Span;
}
