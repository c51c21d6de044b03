using JacksonDsl.Compiler.Naming;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>What keeps a generated part of an attributed type from compiling.</summary>
internal static class Obstacles
{
    /// <summary>Returns the first obstacle as a message, or null if there is none.</summary>
    /// <param name="nesting">The types around the type from the outside in, and then itself.</param>
    /// <param name="nodeEnum">Its enum, if it has one.</param>
    /// <param name="cancellation">Stops the reading of syntax.</param>
    public static string? Find(
        List<INamedTypeSymbol> nesting,
        INamedTypeSymbol? nodeEnum,
        CancellationToken cancellation
    )
    {
        INamedTypeSymbol type = nesting[nesting.Count - 1];
        foreach (INamedTypeSymbol part in nesting)
        {
            if (InDeclaration(part, cancellation) is not { } problem)
            {
                continue;
            }

            if (ReferenceEquals(part, type))
            {
                return $"'{type.Name}' {problem}";
            }

            return $"'{type.Name}' sits in '{part.Name}', which {problem}";
        }

        return InNames(type, nodeEnum) ?? InVisibility(type, nodeEnum);
    }

    /// <summary>Returns the rest of a sentence about the type.</summary>
    private static string? InDeclaration(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (type.Arity > 0)
        {
            return "is generic. A network needs a type without type parameters.";
        }

        if (type.IsFileLocal)
        {
            return "is file-local, so generated code cannot add to it. Remove 'file'.";
        }

        if (!type.DeclaringSyntaxReferences.All(reference => IsPartial(reference.GetSyntax(cancellation))))
        {
            return "is not partial, so generated code cannot add to it. Add 'partial'.";
        }

        return null;
    }

    private static bool IsPartial(SyntaxNode declaration) =>
        declaration is TypeDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static string? InNames(INamedTypeSymbol type, INamedTypeSymbol? nodeEnum)
    {
        if (FrozenNames.OfClass.Contains(type.Name))
        {
            return $"'{type.Name}' is the name of a generated member, which C# does not allow in a type of the same "
                + $"name. Rename it, for example to '{type.Name}Network'.";
        }

        foreach (ISymbol member in type.GetMembers())
        {
            if (!FrozenNames.OfClass.Contains(member.Name) || SymbolEqualityComparer.Default.Equals(member, nodeEnum))
            {
                continue;
            }

            if (member.Name == "Node")
            {
                return $"'{type.Name}.Node' is not an enum. Declare 'public enum Node' with a member for each node.";
            }

            return $"'{type.Name}' declares '{member.Name}', which is the name of a generated member. Rename it.";
        }

        return null;
    }

    public static string? InVisibility(INamedTypeSymbol type, INamedTypeSymbol? nestedEnum)
    {
        Accessibility? access = nestedEnum?.DeclaredAccessibility;
        if (access is Accessibility.Private or Accessibility.Protected or Accessibility.ProtectedAndInternal)
        {
            return $"The enum '{type.Name}.{nestedEnum!.Name}' is not visible outside its type, "
                + "and the results expose it. Make it public or internal.";
        }

        return null;
    }
}
