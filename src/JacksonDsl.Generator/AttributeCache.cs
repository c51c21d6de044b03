using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>
/// Roslyn asks about every attributed type again after any edit, and binding its attributes is a third of a cold run.
/// A type whose arguments name nothing outside it is read once, for as long as its syntax and the meaning of its
/// attributes' names stay the same.
/// </summary>
internal static class AttributeCache
{
    private static readonly ConditionalWeakTable<SyntaxNode, Entry> Entries = new();

    /// <summary>
    /// Tells from syntax alone whether a type may be a network. The enum finds one whose attribute goes by an alias.
    /// </summary>
    public static bool IsCandidate(SyntaxNode node, CancellationToken cancellation)
    {
        if (node is not TypeDeclarationSyntax { AttributeLists.Count: > 0 } type)
        {
            return false;
        }

        return type.AttributeLists.Any(list => list.Attributes.Any(IsNamedJacksonNetwork))
            || type.Members.Any(member => member is EnumDeclarationSyntax { Identifier.ValueText: "Node" });
    }

    /// <summary>Returns null if this declaration does not carry <c>[JacksonNetwork]</c> after all.</summary>
    public static LocatedType? Read(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        var syntax = (TypeDeclarationSyntax)context.Node;
        SemanticModel model = context.SemanticModel;
        if (model.GetDeclaredSymbol(syntax, cancellation) is not INamedTypeSymbol type)
        {
            return null;
        }

        if (Entries.TryGetValue(syntax, out Entry? known) && known.StillHolds(type, model))
        {
            return known.Read;
        }

        if (!type.GetAttributes().Any(attribute => IsNetworkAttributeOn(syntax, attribute, cancellation)))
        {
            return null;
        }

        (AttributedType attributed, ArgumentReader arguments) = AttributeReader.Read(type, syntax, model, cancellation);
        var read = new LocatedType(attributed, new(arguments.Anchors));
        Entries.Remove(syntax);
        if (arguments.IsSelfContained && attributed.Errors.Count == 0)
        {
            // Add would throw if another thread had stored an entry meanwhile.
            var entry = new Entry(type.Locations, new AttributeNames(arguments.Names, model), read);
            Entries.GetValue(syntax, _ => entry);
        }

        return read;
    }

    private static bool IsNamedJacksonNetwork(AttributeSyntax attribute) =>
        attribute.Name.GetLastToken().ValueText is "JacksonNetwork" or "JacksonNetworkAttribute";

    private static bool IsNetworkAttributeOn(
        TypeDeclarationSyntax part,
        AttributeData attribute,
        CancellationToken cancellation
    )
    {
        if (attribute.AttributeClass?.ToDisplayString() != "JacksonDsl.JacksonNetworkAttribute")
        {
            return false;
        }

        SyntaxNode? attributeList = attribute.ApplicationSyntaxReference?.GetSyntax(cancellation).Parent;
        return attributeList?.Parent == part;
    }

    /// <param name="Parts">Where the parts of the type are. Another file may add one, or edit one.</param>
    /// <param name="Names">What the names of its attributes meant.</param>
    /// <param name="Read">What was read.</param>
    private sealed record Entry(ImmutableArray<Location> Parts, AttributeNames Names, LocatedType Read)
    {
        public bool StillHolds(INamedTypeSymbol type, SemanticModel model) =>
            Parts.SequenceEqual(type.Locations) && Names.MeanTheSameIn(model);
    }
}
