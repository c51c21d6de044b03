using System.Globalization;
using JacksonDsl.Methods;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>Breaks a long name into lines that fit in a shape.</summary>
internal static class NameWrapper
{
    private const int LongestLine = 20;
    private const int MostLines = 4;

    public static string[] Wrap(string name)
    {
        List<string> lines = [];
        string line = "";
        TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(name);
        while (letters.MoveNext())
        {
            string letter = letters.GetTextElement();
            if (AnalysisText.Width(line + letter) > LongestLine)
            {
                int split = FindBreak(line);
                lines.Add(line[..split]);
                line = line[split..];
            }

            line += letter;
        }

        if (lines.Count < MostLines)
        {
            return [.. lines, line];
        }

        return [.. lines[..(MostLines - 1)], "…" + line];
    }

    /// <summary>
    /// The last place before a capital or after an underscore, past the first third of the line; or else its end.
    /// </summary>
    private static int FindBreak(string line)
    {
        int earliest = Math.Max(1, line.Length / 3);
        for (int index = line.Length - 1; index >= earliest; index--)
        {
            if (char.IsUpper(line[index]) || line[index - 1] == '_')
            {
                return index;
            }
        }

        return line.Length;
    }
}
