using System.Text;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Methods;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Writes lines as paragraphs, one blank line apart, with the values and comments of each aligned.</summary>
internal static class LayoutWriter
{
    private const int SpacesBeforeComment = 3;

    // One very long name or line must not push all its neighbours off the screen.
    private const int WidestAlignedLabel = 48;
    private const int WidestAlignedCode = 80;

    public static string Write(List<LayoutLine> lines, SourceText source)
    {
        var text = new StringBuilder(source.Text.Length);
        if (source[0] == Characters.ByteOrderMark)
        {
            text.Append(Characters.ByteOrderMark);
        }

        string blankLine = "";
        int start = 0;
        while (start < lines.Count)
        {
            int blank = lines.FindIndex(start, line => line.IsBlank);
            int end = blank < 0 ? lines.Count : blank;
            if (end > start)
            {
                text.Append(blankLine);
                WriteParagraph(text, lines.GetRange(start, end - start), source.NewLine);
                blankLine = blank < 0 ? "" : BreakOfBlankLine(lines[blank], lines[blank - 1]);
            }

            start = end + 1;
        }

        return text.ToString();
    }

    /// <summary>With no space left between them, a CR and an LF would be one break, and the blank line lost.</summary>
    private static string BreakOfBlankLine(LayoutLine blank, LayoutLine above) =>
        above.LineBreak == "\r" && blank.LineBreak == "\n" ? "\r" : blank.LineBreak;

    private static void WriteParagraph(StringBuilder text, List<LayoutLine> lines, string newLine)
    {
        List<string> codes = AlignValues(lines);
        int codeWidth = Widest(codes, WidestAlignedCode);
        for (int index = 0; index < lines.Count; index++)
        {
            LayoutLine line = lines[index];
            text.Append(codes[index]);
            if (line.HasCode && line.Comment.Length > 0)
            {
                text.Append(' ', Shortfall(codes[index], codeWidth) + SpacesBeforeComment);
            }

            text.Append(line.Comment);
            text.Append(line.LineBreak.Length > 0 ? line.LineBreak : newLine);
        }
    }

    /// <summary>Each line up to its comment.</summary>
    private static List<string> AlignValues(List<LayoutLine> lines)
    {
        List<string> codes = new(lines.Count);
        foreach (List<LayoutLine> neighbours in GroupByKeyword(lines))
        {
            int labelWidth = Widest(neighbours.Select(line => line.Label), WidestAlignedLabel);
            foreach (LayoutLine line in neighbours)
            {
                int gap = line.Label.Length > 0 ? Shortfall(line.Label, labelWidth) + 1 : 0;
                codes.Add(new string(' ', line.Indentation) + line.Label + new string(' ', gap) + line.Code);
            }
        }

        return codes;
    }

    /// <summary>Runs of statements of one kind. A comment between two does not part them.</summary>
    private static IEnumerable<List<LayoutLine>> GroupByKeyword(List<LayoutLine> lines)
    {
        List<LayoutLine> run = [];
        string keyword = "";
        foreach (LayoutLine line in lines)
        {
            if (line.HasCode && !Name.Comparer.Equals(line.Keyword, keyword))
            {
                yield return run;
                run = [];
                keyword = line.Keyword;
            }

            run.Add(line);
        }

        yield return run;
    }

    private static int Widest(IEnumerable<string> texts, int limit)
    {
        int widest = 0;
        foreach (string text in texts)
        {
            int width = AnalysisText.Width(text);
            if (width <= limit)
            {
                widest = Math.Max(widest, width);
            }
        }

        return widest;
    }

    private static int Shortfall(string text, int width) => Math.Max(0, width - AnalysisText.Width(text));
}
