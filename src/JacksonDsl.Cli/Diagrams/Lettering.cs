using JacksonDsl.Methods;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>The size of a diagram's text. No font is at hand to measure, so widths are those of a wide one.</summary>
internal static class Lettering
{
    public const double TitleLetter = 9.6;
    public const double DetailLetter = 7.4;
    public const double LabelLetter = 6.8;

    public const double LineHeight = 16;
    public const double LabelLineHeight = 13;

    /// <summary>The width of the widest line.</summary>
    public static double WidthOf(string[] lines, double letterWidth)
    {
        int mostLetters = 0;
        foreach (string line in lines)
        {
            mostLetters = Math.Max(mostLetters, AnalysisText.Width(line));
        }

        return mostLetters * letterWidth;
    }
}
