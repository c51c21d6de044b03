using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>
/// The names of a type's attributes, and what they meant when it was read. Another file or a reference can change
/// that, with a global using or a type of the same name. Looking each name up costs far less than binding its uses.
/// </summary>
internal sealed class AttributeNames
{
    private readonly NameSyntax[] _names;
    private readonly List<string> _meanings;
    private Outline _checkedIn;

    public AttributeNames(IEnumerable<NameSyntax> names, SemanticModel model)
    {
        // Each part of a partial type has usings of its own.
        _names = [.. names.GroupBy(PartOf).SelectMany(DistinctByText)];
        _meanings = Meanings(model);
        _checkedIn = Outline.Of(model.Compilation);
    }

    public bool MeanTheSameIn(SemanticModel model)
    {
        Outline outline = Outline.Of(model.Compilation);
        bool areSame = outline.Matches(_checkedIn) || _meanings.SequenceEqual(Meanings(model));
        if (areSame)
        {
            _checkedIn = outline;
        }

        return areSame;
    }

    private static TypeDeclarationSyntax PartOf(NameSyntax name) =>
        name.Ancestors().OfType<TypeDeclarationSyntax>().First();

    private static IEnumerable<NameSyntax> DistinctByText(IEnumerable<NameSyntax> names) =>
        names.GroupBy(name => name.ToString()).Select(uses => uses.First());

    private static ImmutableArray<ISymbol> LookUp(NameSyntax name, string suffix, SemanticModel model)
    {
        INamespaceOrTypeSymbol? container = name switch
        {
            QualifiedNameSyntax qualified => Bind(qualified.Left),
            AliasQualifiedNameSyntax qualified => Bind(qualified.Alias) ?? model.Compilation.GlobalNamespace,
            _ => null,
        };
        return model.LookupNamespacesAndTypes(name.SpanStart, container, name.GetLastToken().ValueText + suffix);

        INamespaceOrTypeSymbol? Bind(NameSyntax qualifier)
        {
            const SpeculativeBindingOption AsContainer = SpeculativeBindingOption.BindAsTypeOrNamespace;
            SymbolInfo bound = model.GetSpeculativeSymbolInfo(name.SpanStart, qualifier, AsContainer);
            return bound.Symbol as INamespaceOrTypeSymbol;
        }
    }

    /// <summary>Names outlive a compilation, as its symbols must not.</summary>
    private static void Describe(ISymbol symbol, List<string> meanings)
    {
        ISymbol target = symbol is IAliasSymbol alias ? alias.Target : symbol;
        meanings.Add(target.ContainingAssembly?.Name ?? "");
        for (ISymbol? part = target; part is not null; part = part.ContainingSymbol)
        {
            meanings.Add(part.Name);
        }

        // Its ancestors decide whether a type is an attribute at all.
        for (INamedTypeSymbol? parent = (target as ITypeSymbol)?.BaseType; parent is not null; parent = parent.BaseType)
        {
            meanings.Add(parent.Name);
        }
    }

    private List<string> Meanings(SemanticModel model)
    {
        List<string> meanings = [];
        foreach (NameSyntax name in _names)
        {
            SemanticModel scope = model.ForTreeOf(name);
            foreach (ISymbol symbol in LookUp(name, "", scope).Concat(LookUp(name, "Attribute", scope)))
            {
                Describe(symbol, meanings);
            }
        }

        return meanings;
    }
}
