namespace JacksonDsl.Compiler.Text;

/// <summary>A file, or one attribute argument.</summary>
/// <param name="text">The decoded text.</param>
/// <param name="anchor">For an attribute argument, the number by which the host knows its place in the C# source.</param>
internal sealed class SourceText(string text, int anchor = 0)
{
    private List<int>? _lineStarts;

    public string Text => text;

    public int Anchor => anchor;

    private List<int> LineStarts => _lineStarts ??= FindLineStarts();

    public static bool IsLineBreak(char character) => character is '\r' or '\n';

    /// <summary>The line and column of a position, both from 0.</summary>
    public (int Line, int Column) Locate(int position)
    {
        int found = LineStarts.BinarySearch(position);
        int line = found >= 0 ? found : ~found - 1;
        return (line, position - LineStarts[line]);
    }

    public string Line(int line)
    {
        int end = line + 1 < LineStarts.Count ? LineStarts[line + 1] : text.Length;
        return text.Substring(LineStarts[line], end - LineStarts[line]).TrimEnd('\r', '\n');
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (int position = 0; position < text.Length; position++)
        {
            if (
                text[position] == '\n'
                || (text[position] == '\r' && (position + 1 == text.Length || text[position + 1] != '\n'))
            )
            {
                starts.Add(position + 1);
            }
        }

        return starts;
    }
}
