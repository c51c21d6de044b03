using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A key that a node or a class may have.</summary>
internal sealed class NodeKey(string name, string documentation, Expectation value)
{
    /// <summary>Its usual spelling. Letter case does not matter.</summary>
    public string Name => name;

    /// <summary>What it means, for the user.</summary>
    public string Documentation => documentation;

    /// <summary>What its value must be, or each item of a list.</summary>
    public Expectation Value => value;

    /// <summary>Whether it says how fast the node serves, as one key of every node must.</summary>
    public bool GivesSpeed { get; init; }

    /// <summary>Whether a class may give its own value at a node.</summary>
    public bool IsByClass { get; init; }

    /// <summary>
    /// If it takes a word and no number, the words. They are not names, so no declaration hides them.
    /// </summary>
    public IReadOnlyList<Keyword> Words { get; init; } = [];

    /// <summary>The keys that cannot stand beside it. Each such pair is listed under only one of the two.</summary>
    public IReadOnlyList<KeyConflict> Conflicts { get; init; } = [];

    public bool Excludes(NodeKey other) => Lists(other) || other.Lists(this);

    private bool Lists(NodeKey other) => Conflicts.Any(conflict => conflict.Other == other);
}

/// <param name="Other">The key that is excluded.</param>
/// <param name="Complaint">What a message says after the name of a node that has both.</param>
internal sealed record KeyConflict(NodeKey Other, string Complaint);
