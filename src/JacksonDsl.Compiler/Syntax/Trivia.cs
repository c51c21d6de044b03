using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

internal enum TriviaKind
{
    /// <summary>Spaces, tabs and invisible characters.</summary>
    Space,
    ByteOrderMark,
    LineBreak,

    /// <summary>A comment with its mark, up to the line break.</summary>
    Comment,

    /// <summary>A semicolon at the end of a line, which means nothing.</summary>
    Semicolon,
}

/// <summary>A piece of the text between two tokens.</summary>
internal readonly record struct Trivia(TriviaKind Kind, SourceSpan Span)
{
    /// <summary>Splits a gap between tokens into its pieces. Doing so on demand keeps a large tree small.</summary>
    public static IEnumerable<Trivia> In(SourceSpan gap)
    {
        int position = gap.Start;
        while (position < gap.End)
        {
            Trivia piece = Read(gap.Source, position);
            yield return piece;
            position = piece.Span.End;
        }
    }

    private static Trivia Read(SourceText source, int start)
    {
        char first = source[start];
        if (Characters.IsLineBreak(first))
        {
            return new Trivia(TriviaKind.LineBreak, source.Between(start, source.StartOfNextLine(start)));
        }

        if (Characters.StartsComment(first, source[start + 1]))
        {
            return new Trivia(TriviaKind.Comment, source.Between(start, source.EndOfLine(start)));
        }

        return first switch
        {
            ';' => new Trivia(TriviaKind.Semicolon, source.Between(start, start + 1)),
            Characters.ByteOrderMark => new Trivia(TriviaKind.ByteOrderMark, source.Between(start, start + 1)),
            _ when IsPlainSpace(first) => ReadSpace(source, start),
            _ => throw new InvalidOperationException($"The tree has lost the token at {start}."),
        };
    }

    private static Trivia ReadSpace(SourceText source, int start)
    {
        int end = start;
        while (IsPlainSpace(source[end]))
        {
            end++;
        }

        return new Trivia(TriviaKind.Space, source.Between(start, end));
    }

    private static bool IsPlainSpace(char character) =>
        Characters.IsSpace(character) && !Characters.IsLineBreak(character) && character != Characters.ByteOrderMark;
}
