using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>The enum <c>Node</c> or <c>Class</c> of an attributed type, which need not exist.</summary>
internal sealed class NestedEnum
{
    public NestedEnum(INamedTypeSymbol owner, string name)
    {
        Name = name;
        Symbol = owner.GetTypeMembers(name).FirstOrDefault(type => type.TypeKind == TypeKind.Enum);
        Members = [.. Symbol?.GetMembers().OfType<IFieldSymbol>() ?? []];
    }

    public string Name { get; }

    public INamedTypeSymbol? Symbol { get; }

    public IFieldSymbol[] Members { get; }

    public bool IsPublic => Symbol is null || Symbol.DeclaredAccessibility == Accessibility.Public;

    /// <summary>Whether its members have values other than 0, 1, 2...</summary>
    public bool IsSparse =>
        Members.Where((member, index) => member.ConstantValue is not int value || value != index).Any();

    /// <summary>The member that an expression names, if it names one.</summary>
    public string? FindMember(ExpressionSyntax expression, SemanticModel model, CancellationToken cancellation)
    {
        if (Symbol is null)
        {
            return null;
        }

        // Inside its own enum a member's value is a plain integer, so it is found from the syntax.
        if (expression is IdentifierNameSyntax name && IsMemberInside(name, Symbol))
        {
            return name.Identifier.ValueText;
        }

        ISymbol? named = model.ForTreeOf(expression).GetSymbolInfo(expression, cancellation).Symbol;
        bool isMember = named is IFieldSymbol && SymbolEqualityComparer.Default.Equals(named.ContainingType, Symbol);
        return isMember ? named!.Name : null;
    }

    private static bool IsMemberInside(IdentifierNameSyntax name, INamedTypeSymbol symbol)
    {
        SyntaxReference declaration = symbol.DeclaringSyntaxReferences[0];
        bool isInEnum = declaration.SyntaxTree == name.SyntaxTree && declaration.Span.Contains(name.Span);
        return isInEnum && !symbol.GetMembers(name.Identifier.ValueText).IsEmpty;
    }
}
