using System.Text;
using System.Text.RegularExpressions;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>Writes any text as comments that stay comments.</summary>
internal static partial class Comments
{
    public const string Blank = "#";

    private const int Width = 118;

    /// <summary>A comment that is not wrapped, such as a command to copy.</summary>
    public static string OneLine(string text) =>
        "# "
        + ForeignText
            .Flatten(text)
            .Replace("disable-next-line", "disable next line", StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<string> Wrap(string text)
    {
        var line = new StringBuilder();
        foreach (string word in ForeignText.Flatten(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + word.Length > Width)
            {
                yield return OneLine(line.ToString());
                line.Clear();
            }

            line.Append(word).Append(' ');
        }

        if (line.Length > 0)
        {
            yield return OneLine(line.ToString());
        }
    }

    /// <summary>An author's description, without the paths that would tell of the author's machine.</summary>
    public static IEnumerable<string> OfDescription(string description) =>
        Path().Replace(description, "(a path)").Split('\n').SelectMany(Wrap);

    /// <summary>From a drive or a share to the last backslash of its line, or from the root or a home folder.</summary>
    [GeneratedRegex(
        @"(\b[A-Za-z]:\\|\\\\)([^\n]*\\)?\S*"
            + @"|(\b[A-Za-z]:/|\bfile:/|~/|\B/(home|Users|tmp|var|mnt|media|opt|root|usr)/)\S*",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Path();
}
