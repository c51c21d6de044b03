using JacksonDsl.Compiler.Naming;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Emit;

/// <summary>The type that a network's members go into.</summary>
/// <param name="Namespace">Its namespace, unescaped; empty for the global one.</param>
/// <param name="Types">The types around it from the outside in, then itself, with the words that declare them.</param>
internal sealed record ClassTarget(string Namespace, EquatableArray<(string Modifiers, string Name)> Types)
{
    /// <summary>Whether the user declared the type.</summary>
    public bool IsDeclaredByUser { get; init; }

    /// <summary>
    /// Whether the <c>Node</c> enum is generated, as it is for a file and for a stub whose type lacks one.
    /// </summary>
    public bool DeclaresNodeEnum { get; init; } = true;

    /// <summary>Whether the enum's members have values other than 0, 1, 2...</summary>
    public bool HasSparseEnum { get; init; }

    /// <summary>Whether the <c>Class</c> enum is generated, if the network declares classes of job.</summary>
    public bool DeclaresClassEnum { get; init; } = true;

    /// <summary>Whether the members of the user's <c>Class</c> enum have values other than 0, 1, 2...</summary>
    public bool HasSparseClassEnum { get; init; }

    /// <summary>Members can be no more visible than the enum that they expose.</summary>
    public string Accessibility { get; init; } = "public";

    /// <summary>The user's members of the type that a generated helper could clash with.</summary>
    public EquatableArray<string> TakenNames { get; init; }

    public string Name => Types[Types.Count - 1].Name;

    public string FullName
    {
        get
        {
            string nested = string.Join(".", Types.Select(type => type.Name));
            return Namespace.Length == 0 ? nested : $"{Namespace}.{nested}";
        }
    }

    /// <summary>The type as C# that no other name can hide.</summary>
    public string Reference => "global::" + Identifiers.EscapeNamespace(FullName);

    public static ClassTarget ForFile(NetworkSyntax network, string rootNamespace)
    {
        string space = Identifiers.SanitizeNamespace(network.Namespace ?? rootNamespace);
        string name = Identifiers.Sanitize(network.Name);

        // The class must not be named like its own members, nor hide a namespace or a type that its code names.
        bool hidesTypeOfClasses = network.Classes.Count > 0 && FrozenNames.UsedByClassesIn(space).Contains(name);
        if (FrozenNames.OfClass.Contains(name) || FrozenNames.UsedIn(space).Contains(name) || hidesTypeOfClasses)
        {
            name += "Network";
        }

        string accessibility = network.IsInternal ? "internal" : "public";
        return new ClassTarget(space, new([($"{accessibility} static partial class", name)]));
    }
}
