using System.Globalization;

namespace JacksonDsl.Compiler.Naming;

/// <summary>
/// Hands out names for what the generator declares for its own use. They yield to every name that is taken.
/// </summary>
internal sealed class NameScope(IEnumerable<string> taken, NameScope? outer = null)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly Dictionary<string, int> _lastNumbers = [];

    /// <summary>
    /// Gives C# names to declared ones, unescaped. A name that can stay as declared always does, so another's suffix
    /// cannot take it away.
    /// </summary>
    /// <param name="declared">The names as the user wrote them.</param>
    /// <param name="wanted">The C# name that each should get.</param>
    /// <param name="reserved">Names that none may get.</param>
    /// <param name="suffix">What to add to a name until it is free.</param>
    public static string[] Assign(
        IReadOnlyList<string> declared,
        IReadOnlyList<string> wanted,
        IEnumerable<string> reserved,
        string suffix
    )
    {
        HashSet<string> taken = [.. reserved];
        string[] names = [.. wanted.Select(Identifiers.Sanitize)];
        bool[] canStay = new bool[names.Length];
        for (int index = 0; index < names.Length; index++)
        {
            canStay[index] = names[index] == declared[index] && !taken.Contains(names[index]);
        }

        foreach (int index in Enumerable.Range(0, names.Length).OrderByDescending(index => canStay[index]))
        {
            names[index] = FirstFree(names[index], suffix, taken);
            taken.Add(names[index]);
        }

        return names;
    }

    /// <summary>Takes a free name that is like the hint, and returns it escaped.</summary>
    public string Claim(string hint)
    {
        string stem = Identifiers.Sanitize(hint);
        string name = stem;
        while (IsTaken(name))
        {
            name = NextNumbered(stem);
        }

        _taken.Add(name);
        return Identifiers.Escape(name);
    }

    /// <summary>A scope for the locals of one method.</summary>
    public NameScope Inner() => new([], this);

    /// <summary>The first of Name, NameSuffix, NameSuffix2, NameSuffix3... that is free.</summary>
    private static string FirstFree(string stem, string suffix, HashSet<string> taken)
    {
        if (!taken.Contains(stem))
        {
            return stem;
        }

        string name = stem + suffix;
        for (int number = 2; taken.Contains(name); number++)
        {
            name = stem + suffix + number.ToString(CultureInfo.InvariantCulture);
        }

        return name;
    }

    /// <summary>Gives part2, part3 and so on, or node1_2 for a stem that ends in a digit.</summary>
    private string NextNumbered(string stem)
    {
        int number = _lastNumbers.TryGetValue(stem, out int last) ? last + 1 : 2;
        _lastNumbers[stem] = number;
        string separator = char.IsDigit(stem[stem.Length - 1]) ? "_" : "";
        return stem + separator + number.ToString(CultureInfo.InvariantCulture);
    }

    private bool IsTaken(string name) => _taken.Contains(name) || (outer is not null && outer.IsTaken(name));
}
