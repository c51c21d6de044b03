using System.Globalization;
using System.Text;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>One set of names in the written file, made from free text.</summary>
internal sealed class NameTable
{
    private const int Longest = 100;

    private readonly HashSet<string> _taken = new(Name.Comparer);
    private readonly Dictionary<string, int> _lastNumbers = new(Name.Comparer);

    /// <summary>Joins the words: "Web server" gives WebServer, and "M/M/1/11" gives MM1_11.</summary>
    /// <param name="text">Any text.</param>
    /// <param name="noun">What it names, which is added where it could not stand alone.</param>
    public static string ToName(string text, string noun)
    {
        var name = new StringBuilder();
        bool isAfterGap = false;
        foreach (Rune rune in ForeignText.Flatten(text).EnumerateRunes().Take(Longest))
        {
            if (!IsNamePart(rune))
            {
                isAfterGap = name.Length > 0;
                continue;
            }

            if (isAfterGap && Rune.IsDigit(rune) && char.IsDigit(name[^1]))
            {
                name.Append('_');
            }

            name.Append((isAfterGap ? Rune.ToUpperInvariant(rune) : rune).ToString());
            isAfterGap = false;
        }

        string joined = name.ToString().Normalize();
        if (joined.Length == 0 || !CanStart(Rune.GetRuneAt(joined, 0)))
        {
            return (noun + joined).Normalize();
        }

        return Keywords.Find(joined) is { IsReserved: true } ? joined + noun : joined;
    }

    /// <summary>Takes the name, or else the first of Name_2, Name_3... that is free.</summary>
    public string Claim(string wanted)
    {
        string name = wanted;
        while (!_taken.Add(name))
        {
            int number = _lastNumbers.GetValueOrDefault(wanted, 1) + 1;
            _lastNumbers[wanted] = number;
            name = string.Create(CultureInfo.InvariantCulture, $"{wanted}_{number}");
        }

        return name;
    }

    /// <summary>Takes a parameter's name: "CPU", "Buy" and "time" give cpuBuyTime.</summary>
    public string ClaimCamelCase(params string[] words)
    {
        string[] given = Array.FindAll(words, word => word.Length > 0);
        return Claim(
            (Identifiers.Camel(given[0]) + string.Concat(given.Skip(1).Select(Identifiers.Pascal))).Normalize()
        );
    }

    private static bool CanStart(Rune rune) => Rune.IsLetter(rune) || rune.Value == '_';

    private static bool IsNamePart(Rune rune) =>
        CanStart(rune)
        || Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.DecimalDigitNumber
                or UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark;
}
