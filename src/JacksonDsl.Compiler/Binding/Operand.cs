using JacksonDsl.Compiler.Text;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A value, with the text that a message about it quotes.</summary>
internal readonly record struct Operand(BoundValue Value, SourceSpan Span)
{
    public Term Term => Value.Term;

    public Dimension Dimension => Value.Dimension;
}
