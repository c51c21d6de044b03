using JacksonDsl.Compiler.Naming;

namespace JacksonDsl.Compiler.Emit;

/// <summary>The type that a network's members go into.</summary>
/// <param name="Namespace">Its namespace, unescaped; empty for the global one.</param>
/// <param name="Types">The types around it from the outside in, and then itself, each with the words that declare it.</param>
internal sealed record ClassTarget(string Namespace, EquatableArray<(string Modifiers, string Name)> Types)
{
    /// <summary>The members that every network's class has, now or by reservation.</summary>
    public static readonly string[] Members =
    [
        "Analyze",
        "Analysis",
        "Node",
        "Model",
        "Batch",
        "Check",
        "Plan",
        "Sensitivity",
    ];

    /// <summary>Whether the user declared the type.</summary>
    public bool IsDeclaredByUser { get; init; }

    /// <summary>Whether the <c>Node</c> enum is generated, as it is for a file and for a stub whose type lacks one.</summary>
    public bool DeclaresNodeEnum { get; init; } = true;

    /// <summary>Whether the enum's members have values other than 0, 1, 2...</summary>
    public bool HasSparseEnum { get; init; }

    /// <summary>Members can be no more visible than the enum that they expose.</summary>
    public string Accessibility { get; init; } = "public";

    /// <summary>The user's members of the type that a generated helper could clash with.</summary>
    public EquatableArray<string> TakenNames { get; init; }

    public string Name => Types[Types.Count - 1].Name;

    public string FullName =>
        (Namespace.Length > 0 ? Namespace + "." : "") + string.Join(".", Types.Select(type => type.Name));

    /// <summary>The type as C# that no other name can hide.</summary>
    public string Reference => "global::" + Identifiers.EscapeNamespace(FullName);

    public static ClassTarget ForFile(Syntax.NetworkSyntax network, string rootNamespace)
    {
        string space = Identifiers.SanitizeNamespace(network.Namespace ?? rootNamespace);
        string name = Identifiers.Sanitize(network.Name);

        // The class must not hide a namespace or a type that its own code names.
        string[] hidden = space switch
        {
            "" => ["System", "JacksonDsl"],
            "System" =>
            [
                "Math",
                "Array",
                "Span",
                "ReadOnlySpan",
                "Numerics",
                "Threading",
                "Collections",
                "Runtime",
                "CodeDom",
            ],
            "JacksonDsl" =>
            [
                "Network",
                "NetworkAnalysis",
                "NodeMetrics",
                "Station",
                "Unrolled",
                "CompiledNetwork",
                "StateDependentSum",
                "BatchResults",
                "PlanOutcome",
                "UnmetRequirement",
            ],
            _ => [],
        };
        name += Members.Contains(name) || hidden.Contains(name) ? "Network" : "";
        return new(
            space,
            new([(network.IsInternal ? "internal static partial class" : "public static partial class", name)])
        );
    }
}
