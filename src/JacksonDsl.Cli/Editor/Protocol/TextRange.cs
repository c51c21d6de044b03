using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Protocol;

/// <summary>A line and a column from 0. Columns count UTF-16 code units, as the compiler's do.</summary>
internal readonly record struct Position(int Line, int Character)
{
    public static Position Of(SourceText source, int offset)
    {
        (int line, int column) = source.Locate(offset);
        return new Position(line, column);
    }

    public int In(SourceText source) => source.PositionOf(Line, Character);
}

internal readonly record struct TextRange(Position Start, Position End)
{
    public static TextRange Of(SourceSpan span) =>
        new(Position.Of(span.Source, span.Start), Position.Of(span.Source, span.End));

    public SourceSpan In(SourceText source)
    {
        int start = Start.In(source);
        int end = End.In(source);
        return source.Between(Math.Min(start, end), Math.Max(start, end));
    }
}
