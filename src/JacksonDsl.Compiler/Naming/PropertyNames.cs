namespace JacksonDsl.Compiler.Naming;

/// <summary>The names in a generated type that has a property for each node, or for each parameter.</summary>
internal sealed class PropertyNames
{
    private readonly NameScope _laterMembers;

    /// <param name="declared">The names as the user wrote them.</param>
    /// <param name="wanted">The name that each property should get.</param>
    /// <param name="frozen">The type's members to which a property yields; see <see cref="FrozenNames"/>.</param>
    /// <param name="suffix">What a property gets when it yields.</param>
    public PropertyNames(
        IReadOnlyList<string> declared,
        IReadOnlyList<string> wanted,
        IEnumerable<string> frozen,
        string suffix
    )
    {
        string[] reserved = [.. frozen, .. FrozenNames.OfObject];
        Unescaped = NameScope.Assign(declared, [.. wanted.Select(AvoidAccessors)], reserved, suffix);
        _laterMembers = new NameScope([.. reserved, .. Unescaped]);
    }

    public IReadOnlyList<string> Unescaped { get; }

    /// <summary>The property of a node or a parameter, as C# writes it.</summary>
    public string this[int index] => Identifiers.Escape(Unescaped[index]);

    /// <summary>
    /// Names a public member that is not in <see cref="FrozenNames"/>. If a property has that name, the property keeps
    /// it and the member takes a number: <c>LossRate2</c>.
    /// </summary>
    public string ClaimLaterMember(string name) => _laterMembers.Claim(name);

    /// <summary>C# declares get_X and set_X for a property X, so no other property may have such a name.</summary>
    private static string AvoidAccessors(string name)
    {
        bool looksLikeAccessor =
            name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal);
        return looksLikeAccessor ? Identifiers.Pascal(name) : name;
    }
}
