using System.Text.RegularExpressions;

namespace JacksonDsl.Compiler.Text;

internal readonly record struct SourceSpan(SourceText Source, int Start, int Length)
{
    private const int LongestExcerpt = 60;
    private const string Ellipsis = "...";

    public int End => Start + Length;

    public string Text => Source.Text.Substring(Start, Length);

    /// <summary>The text on one line, cut short enough to quote in a message.</summary>
    public string Excerpt
    {
        get
        {
            if (Length <= LongestExcerpt)
            {
                return OneLine(Text);
            }

            return OneLine(Source.Text.Substring(Start, LongestExcerpt - Ellipsis.Length)) + Ellipsis;
        }
    }

    public static string OneLine(string text) => Regex.Replace(text, @"[\s\p{Cc}]+", " ");

    public SourceSpan To(SourceSpan last) => Source.Between(Start, last.End);

    public bool Contains(SourceSpan other) => Source == other.Source && Start <= other.Start && other.End <= End;
}
