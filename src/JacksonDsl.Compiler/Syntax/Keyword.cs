namespace JacksonDsl.Compiler.Syntax;

/// <summary>A word with a meaning in the language.</summary>
/// <param name="Name">Its usual spelling. Letter case does not matter.</param>
/// <param name="Documentation">What it means, for the user.</param>
internal sealed record Keyword(string Name, string Documentation)
{
    /// <summary>The statement that it starts, if any.</summary>
    public StatementKind? Starts { get; init; }

    /// <summary>Whether its statement has the form <c>keyword = value</c>.</summary>
    public bool IsSetting { get; init; }

    /// <summary>
    /// Whether nothing may be named so. A new keyword is never reserved, since files may use the name.
    /// </summary>
    public bool IsReserved { get; init; }

    public bool Matches(string word) => word.Equals(Name, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Name;
}
