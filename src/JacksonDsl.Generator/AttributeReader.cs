using JacksonDsl.Compiler.Emit;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>Reads an attributed type into plain values, and its locations into a table beside them.</summary>
internal static class AttributeReader
{
    public static (AttributedType Type, ArgumentReader Arguments) Read(
        INamedTypeSymbol type,
        TypeDeclarationSyntax syntax,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        INamedTypeSymbol? nodeEnum = type.GetTypeMembers("Node")
            .FirstOrDefault(member => member.TypeKind == TypeKind.Enum);
        IFieldSymbol[] members = [.. nodeEnum?.GetMembers().OfType<IFieldSymbol>() ?? []];
        var arguments = new ArgumentReader(model, nodeEnum, cancellation);
        AttributeTarget declaration = arguments.ReadTarget(type, syntax.Identifier.GetLocation());
        AttributeTarget[] nodes = [.. members.Select(member => arguments.ReadTarget(member, member.Locations[0]))];

        List<INamedTypeSymbol> nesting = [];
        for (INamedTypeSymbol? outer = type; outer is not null; outer = outer.ContainingType)
        {
            nesting.Insert(0, outer);
        }

        List<(Rule, int, string)> errors = [];
        string? obstacle = FindObstacle(nesting, nodeEnum, cancellation);
        if (
            (
                obstacle
                ?? (
                    nodeEnum is null
                        ? $"'{type.Name}' has no nested enum named 'Node'. Add 'public enum Node' with a member for each node."
                        : null
                )
            ) is
            { } message
        )
        {
            errors.Add((Rule.UnusableType, declaration.Anchor, message));
        }

        Dictionary<object, string> values = [];
        for (int index = 0; index < members.Length; index++)
        {
            if (
                members[index].ConstantValue is { } value
                && (values[value] = values.TryGetValue(value, out string? first) ? first : members[index].Name)
                    != members[index].Name
            )
            {
                errors.Add(
                    (
                        Rule.Duplicate,
                        nodes[index].Anchor,
                        $"'{members[index].Name}' has the same value as '{first}', so the two cannot be told apart. Give each node a value of its own."
                    )
                );
            }
        }

        var target = new ClassTarget(
            NamespaceOf(type),
            new(nesting.Select(part => ("partial " + KeywordOf(part), part.Name)))
        )
        {
            IsDeclaredByUser = true,
            DeclaresNodeEnum = nodeEnum is null,
            HasSparseEnum = members
                .Where((member, index) => member.ConstantValue is not int value || value != index)
                .Any(),
            Accessibility = nodeEnum?.DeclaredAccessibility switch
            {
                Accessibility.Public or null => "public",
                _ => "internal",
            },
            TakenNames = new(type.GetMembers().Select(member => member.Name).Where(ClassModel.MayClash)),
        };
        return (
            new AttributedType(target, declaration, new(nodes), new(errors), nodeEnum is not null, obstacle is null),
            arguments
        );
    }

    private static string? FindObstacle(
        List<INamedTypeSymbol> nesting,
        INamedTypeSymbol? nodeEnum,
        CancellationToken cancellation
    )
    {
        INamedTypeSymbol type = nesting[nesting.Count - 1];
        foreach (INamedTypeSymbol part in nesting)
        {
            string subject = ReferenceEquals(part, type)
                ? $"'{type.Name}'"
                : $"'{type.Name}' sits in '{part.Name}', which";
            string? problem =
                part.Arity > 0 ? "is generic. A network needs a type without type parameters."
                : part.IsFileLocal ? "is file-local, so generated code cannot add to it. Remove 'file'."
                : !part.DeclaringSyntaxReferences.All(reference =>
                    reference.GetSyntax(cancellation) is TypeDeclarationSyntax syntax
                    && syntax.Modifiers.Any(SyntaxKind.PartialKeyword)
                )
                    ? "is not partial, so generated code cannot add to it. Add 'partial'."
                : null;
            if (problem is not null)
            {
                return $"{subject} {problem}";
            }
        }

        string? clash = type.GetMembers()
            .Where(member => !SymbolEqualityComparer.Default.Equals(member, nodeEnum))
            .Select(member => member.Name)
            .FirstOrDefault(ClassTarget.Members.Contains);
        return ClassTarget.Members.Contains(type.Name)
                ? $"'{type.Name}' is the name of a generated member, which C# does not allow in a type of the same name. Rename it, for example to '{type.Name}Network'."
            : clash == "Node"
                ? $"'{type.Name}.Node' is not an enum. Declare 'public enum Node' with a member for each node."
            : clash is not null
                ? $"'{type.Name}' declares '{clash}', which is the name of a generated member. Rename it."
            : nodeEnum?.DeclaredAccessibility
                is Accessibility.Private
                    or Accessibility.Protected
                    or Accessibility.ProtectedAndInternal
                ? $"The enum '{type.Name}.Node' is not visible outside its type, and the results expose it. Make it public or internal."
            : null;
    }

    private static string KeywordOf(INamedTypeSymbol type) =>
        type.TypeKind switch
        {
            TypeKind.Interface => "interface",
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            _ => type.IsRecord ? "record" : "class",
        };

    private static string NamespaceOf(INamedTypeSymbol type) =>
        type.ContainingNamespace.IsGlobalNamespace ? "" : type.ContainingNamespace.ToDisplayString().Replace("@", "");
}
