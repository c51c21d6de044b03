using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using JacksonDsl.Compiler;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>
/// Roslyn asks about every attributed type again after any edit, and binding its attributes is a third of a cold run. A type whose
/// arguments name nothing outside it is read once, for as long as its syntax and the meaning of its attributes'
/// names stay the same.
/// </summary>
internal static class AttributeCache
{
    private static readonly ConditionalWeakTable<SyntaxNode, Entry> Entries = new();

    /// <summary>Tells from syntax alone whether a type may be a network. The enum finds one whose attribute goes by an alias.</summary>
    public static bool IsCandidate(SyntaxNode node, CancellationToken cancellation) =>
        node is TypeDeclarationSyntax { AttributeLists.Count: > 0 } type
        && (
            type.AttributeLists.Any(list =>
                list.Attributes.Any(attribute =>
                    attribute.Name.GetLastToken().ValueText is "JacksonNetwork" or "JacksonNetworkAttribute"
                )
            ) || type.Members.Any(member => member is EnumDeclarationSyntax { Identifier.ValueText: "Node" })
        );

    /// <summary>The type is null if this declaration does not carry <c>[JacksonNetwork]</c> after all.</summary>
    public static (AttributedType? Type, EquatableArray<Location> Anchors) Read(
        GeneratorSyntaxContext context,
        CancellationToken cancellation
    )
    {
        if (context.SemanticModel.GetDeclaredSymbol(context.Node, cancellation) is not INamedTypeSymbol type)
        {
            return default;
        }

        if (
            Entries.TryGetValue(context.Node, out Entry? known)
            && known.Parts.SequenceEqual(type.Locations)
            && known.Names.MeanTheSameIn(context.SemanticModel)
        )
        {
            return (known.Type, known.Anchors);
        }

        if (
            !type.GetAttributes()
                .Any(attribute =>
                    attribute.AttributeClass?.ToDisplayString() == "JacksonDsl.JacksonNetworkAttribute"
                    && attribute.ApplicationSyntaxReference?.GetSyntax(cancellation).Parent?.Parent == context.Node
                )
        )
        {
            return default;
        }

        (AttributedType read, ArgumentReader arguments) = AttributeReader.Read(
            type,
            (TypeDeclarationSyntax)context.Node,
            context.SemanticModel,
            cancellation
        );
        EquatableArray<Location> anchors = new(arguments.Anchors);
        Entries.Remove(context.Node);
        if (arguments.IsSelfContained && read.Errors.Count == 0)
        {
            var names = new AttributeNames(arguments.Names, context.SemanticModel);
            var entry = new Entry(type.Locations, names, read, anchors);
            Entries.GetValue(context.Node, _ => entry);
        }

        return (read, anchors);
    }

    /// <param name="Parts">Where the parts of the type are. Another file may add one, or edit one.</param>
    /// <param name="Names">What the names of its attributes meant.</param>
    /// <param name="Type">What was read.</param>
    /// <param name="Anchors">Its locations.</param>
    private sealed record Entry(
        ImmutableArray<Location> Parts,
        AttributeNames Names,
        AttributedType Type,
        EquatableArray<Location> Anchors
    );
}
