using System.Globalization;

namespace JacksonDsl.Compiler.Naming;

/// <summary>Hands out names for what the generator declares for its own use. They yield to every name that is taken.</summary>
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
        foreach (
            int index in Enumerable
                .Range(0, names.Length)
                .OrderBy(index => names[index] != declared[index] || taken.Contains(names[index]))
        )
        {
            string stem = names[index];
            for (int attempt = 1; !taken.Add(names[index]); attempt++)
            {
                names[index] = stem + suffix + (attempt == 1 ? "" : attempt.ToString(CultureInfo.InvariantCulture));
            }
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
            _lastNumbers[stem] = _lastNumbers.TryGetValue(stem, out int last) ? last + 1 : 2;
            name =
                stem
                + (char.IsDigit(stem[stem.Length - 1]) ? "_" : "")
                + _lastNumbers[stem].ToString(CultureInfo.InvariantCulture);
        }

        _taken.Add(name);
        return Identifiers.Escape(name);
    }

    /// <summary>A scope for the locals of one method.</summary>
    public NameScope Inner() => new([], this);

    private bool IsTaken(string name) => _taken.Contains(name) || outer?.IsTaken(name) == true;
}
