namespace JacksonDsl.Compiler.Text;

/// <summary>A file, or one attribute argument.</summary>
/// <param name="text">The decoded text.</param>
/// <param name="anchor">For an attribute argument, the number by which the host knows its place in the C#.</param>
internal sealed class SourceText(string text, int? anchor = null)
{
    private List<int>? _lineStarts;

    public string Text => text;

    public int Anchor => anchor ?? 0;

    public bool IsAttributeArgument => anchor is not null;

    public SourceSpan Whole => new(this, 0, text.Length);

    /// <summary>How the first line ends, which is how a line that an edit adds should end.</summary>
    public string NewLine
    {
        get
        {
            if (LineStarts.Count == 1)
            {
                return "\n";
            }

            return Between(EndOfLine(0), LineStarts[1]).Text;
        }
    }

    private List<int> LineStarts => _lineStarts ??= FindLineStarts();

    /// <summary>The character at a position, or U+0000 past the end.</summary>
    public char this[int position] => position < text.Length ? text[position] : '\0';

    public SourceSpan Between(int start, int end) => new(this, start, end - start);

    /// <summary>The empty span at a position.</summary>
    public SourceSpan At(int position) => new(this, position, 0);

    /// <summary>The line and column of a position, both from 0.</summary>
    public (int Line, int Column) Locate(int position)
    {
        int found = LineStarts.BinarySearch(position);
        int line = found >= 0 ? found : ~found - 1;
        return (line, position - LineStarts[line]);
    }

    /// <summary>The position of a line and column. Past the end of the line or of the text, it is that end.</summary>
    public int PositionOf(int line, int column)
    {
        if (line >= LineStarts.Count)
        {
            return text.Length;
        }

        int start = LineStarts[Math.Max(line, 0)];
        return start + Math.Min(Math.Max(column, 0), EndOfLine(start) - start);
    }

    /// <summary>The text of a line, without its line break.</summary>
    public string Line(int line) => Between(LineStarts[line], EndOfLine(LineStarts[line])).Text;

    /// <summary>Where the next line break is, or else the end of the text.</summary>
    public int EndOfLine(int position)
    {
        while (position < text.Length && !Characters.IsLineBreak(text[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>Where the next line starts, or else the end of the text.</summary>
    public int StartOfNextLine(int position)
    {
        int end = EndOfLine(position);
        if (this[end] == '\r' && this[end + 1] == '\n')
        {
            return end + 2;
        }

        return Math.Min(end + 1, text.Length);
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        int end = EndOfLine(0);
        while (end < text.Length)
        {
            int next = StartOfNextLine(end);
            starts.Add(next);
            end = EndOfLine(next);
        }

        return starts;
    }
}
