using System.Globalization;
using System.Text;

namespace JacksonDsl.Compiler.Naming;

/// <summary>Makes names fit for C#.</summary>
internal static class Identifiers
{
    /// <summary>Metadata holds about a thousand bytes of a name, with its namespace.</summary>
    private const int Longest = 100;

    private const int LongestNamespace = 2 * Longest;

    private const string KeywordList =
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate "
        + "do double else enum event explicit extern false finally fixed float for foreach goto if implicit in int "
        + "interface internal is lock long namespace new null object operator out override params private protected "
        + "public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw "
        + "true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while __arglist __makeref "
        + "__reftype __refvalue async await closed dynamic extension field file global partial record required "
        + "scoped union var when yield";

    private static readonly HashSet<string> Keywords = [.. KeywordList.Split(' ')];

    public static string Escape(string name) => Keywords.Contains(name) ? "@" + name : name;

    public static string EscapeNamespace(string name) => string.Join(".", name.Split('.').Select(Escape));

    public static string Pascal(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    /// <summary>Lowers the leading capitals: Db gives db, CPU gives cpu, and HTTPServer gives httpServer.</summary>
    public static string Camel(string name)
    {
        int capitals = name.TakeWhile(char.IsUpper).Count();
        bool lastStartsAWord = capitals > 1 && capitals < name.Length && char.IsLower(name[capitals]);
        int lowered = lastStartsAWord ? capitals - 1 : capitals;
        return name.Substring(0, lowered).ToLowerInvariant() + name.Substring(lowered);
    }

    /// <summary>
    /// Replaces what C# does not take in a name, such as a hyphen or a letter beyond the basic plane.
    /// </summary>
    public static string Sanitize(string name)
    {
        var result = new StringBuilder();
        if (name.Length == 0 || CanOnlyFollow(name[0]))
        {
            result.Append('_');
        }

        foreach (char character in name.Take(Longest))
        {
            bool isAllowed = CanStart(character) || CanOnlyFollow(character);
            result.Append(isAllowed ? character : '_');
        }

        return result.ToString();
    }

    public static string SanitizeNamespace(string name)
    {
        string shortened = name.Substring(0, Math.Min(name.Length, LongestNamespace));
        string[] parts = shortened.Split(['.'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(".", parts.Select(Sanitize));
    }

    private static bool CanStart(char character) =>
        CharUnicodeInfo.GetUnicodeCategory(character) is <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber;

    private static bool CanOnlyFollow(char character) =>
        CharUnicodeInfo.GetUnicodeCategory(character)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.DecimalDigitNumber;
}
