using System.Globalization;
using System.Text;

namespace JacksonDsl.Cli.Import;

/// <summary>Text from someone's model, made fit for a message or a comment.</summary>
internal static class ForeignText
{
    private const int LongestQuote = 100;

    /// <summary>One line, without the characters that could end it, colour it or reorder it.</summary>
    public static string Flatten(string text)
    {
        var flat = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            flat.Append(IsVisible(rune) ? rune.ToString() : " ");
        }

        return string.Join(' ', flat.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{Flatten(shown)}'";
    }

    private static bool IsVisible(Rune rune)
    {
        bool isJoiner = rune.Value is '\u200C' or '\u200D';
        bool isHidden = Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format;
        return isJoiner || !(isHidden || Rune.IsWhiteSpace(rune));
    }
}
