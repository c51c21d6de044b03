using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>A token of a tree, with its trivia. Every character of a file is in exactly one token or trivia.</summary>
internal readonly struct SyntaxToken(TokenTable table, int index)
{
    public TokenKind Kind => table.KindOf(index);

    public SourceSpan Span => table.SpanOf(index);

    /// <summary>The token as it was written: an arrow may be <c>-&gt;</c> or a look-alike.</summary>
    public string Text => Span.Text;

    /// <summary>What comes before it and is not the trailing trivia of the token before.</summary>
    public IEnumerable<Trivia> LeadingTrivia => Trivia.In(Span.Source.Between(table.FullStartOf(index), Span.Start));

    /// <summary>What follows it on its line, with the line break.</summary>
    public IEnumerable<Trivia> TrailingTrivia => Trivia.In(Span.Source.Between(Span.End, table.FullEndOf(index)));
}
