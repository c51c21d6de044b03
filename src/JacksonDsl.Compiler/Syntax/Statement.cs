using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A statement of a file.</summary>
/// <param name="Tokens">All its tokens, also those after an error.</param>
/// <param name="Declaration">What it declares. After an error, that is the part that was understood, or null.</param>
/// <param name="HasError">Whether an error stopped the parser inside it.</param>
internal readonly record struct Statement(TokenList Tokens, Declaration? Declaration, bool HasError)
{
    public SourceSpan Span => Tokens.Span;

    /// <summary>The index of the last statement that starts at or before a position, by bisection; else -1.</summary>
    public static int LastFrom(IReadOnlyList<Statement> statements, int position)
    {
        int low = 0;
        int high = statements.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (statements[middle].Span.Start <= position)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low - 1;
    }
}
