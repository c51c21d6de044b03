using System.Collections;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>One or more neighbouring tokens of a tree.</summary>
internal readonly struct TokenList(TokenTable table, int first, int count) : IReadOnlyList<SyntaxToken>
{
    public int Count => count;

    /// <summary>From the first token to the last, without the trivia around them.</summary>
    public SourceSpan Span => this[0].Span.To(this[count - 1].Span);

    public SyntaxToken this[int index] => new(table, first + index);

    public IEnumerator<SyntaxToken> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
