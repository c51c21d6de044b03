using JacksonDsl.Compiler.Emit;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model.Validation;
using Microsoft.CodeAnalysis;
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
        INamedTypeSymbol? nodeEnum = type.GetTypeMembers("Node").FirstOrDefault(IsEnum);
        IFieldSymbol[] members = [.. nodeEnum?.GetMembers().OfType<IFieldSymbol>() ?? []];
        var arguments = new ArgumentReader(model, nodeEnum, cancellation);
        AttributeTarget declaration = arguments.ReadTarget(type, syntax.Identifier.GetLocation());
        AttributeTarget[] nodes = Array.ConvertAll(members, member =>
            arguments.ReadTarget(member, member.Locations[0])
        );

        List<INamedTypeSymbol> nesting = NestingOf(type);
        string? obstacle = Obstacles.Find(nesting, nodeEnum, cancellation);
        List<TypeError> errors = [];
        if (obstacle is not null)
        {
            errors.Add(new TypeError(Rule.UnusableType, declaration.Anchor, obstacle));
        }
        else if (nodeEnum is null)
        {
            string message =
                $"'{type.Name}' has no nested enum named 'Node'. Add 'public enum Node' with a member for each node.";
            errors.Add(new TypeError(Rule.UnusableType, declaration.Anchor, message));
        }

        errors.AddRange(FindEqualValues(members, nodes));
        var attributed = new AttributedType(
            TargetOf(nesting, nodeEnum, members),
            declaration,
            new(nodes),
            new(errors),
            HasNodeEnum: nodeEnum is not null,
            CanHoldMembers: obstacle is null
        );
        return (attributed, arguments);
    }

    private static bool IsEnum(INamedTypeSymbol type) => type.TypeKind == TypeKind.Enum;

    /// <summary>The types around a type from the outside in, and then itself.</summary>
    private static List<INamedTypeSymbol> NestingOf(INamedTypeSymbol type)
    {
        List<INamedTypeSymbol> nesting = [];
        for (INamedTypeSymbol? outer = type; outer is not null; outer = outer.ContainingType)
        {
            nesting.Insert(0, outer);
        }

        return nesting;
    }

    private static IEnumerable<TypeError> FindEqualValues(IFieldSymbol[] members, AttributeTarget[] nodes)
    {
        Dictionary<object, string> firstNames = [];
        for (int index = 0; index < members.Length; index++)
        {
            string name = members[index].Name;
            if (members[index].ConstantValue is not { } value)
            {
                continue;
            }

            if (!firstNames.TryGetValue(value, out string? first))
            {
                firstNames.Add(value, name);
            }
            else if (first != name)
            {
                string message =
                    $"'{name}' has the same value as '{first}', so the two cannot be told apart. "
                    + "Give each node a value of its own.";
                yield return new TypeError(Rule.Duplicate, nodes[index].Anchor, message);
            }
        }
    }

    private static ClassTarget TargetOf(
        List<INamedTypeSymbol> nesting,
        INamedTypeSymbol? nodeEnum,
        IFieldSymbol[] members
    )
    {
        INamedTypeSymbol type = nesting[nesting.Count - 1];
        bool isPublic = nodeEnum is null || nodeEnum.DeclaredAccessibility == Accessibility.Public;
        IEnumerable<string> memberNames = type.GetMembers().Select(member => member.Name);
        return new ClassTarget(
            NamespaceOf(type),
            new(nesting.Select(part => ("partial " + KeywordOf(part), part.Name)))
        )
        {
            IsDeclaredByUser = true,
            DeclaresNodeEnum = nodeEnum is null,
            HasSparseEnum = !CountsFromZero(members),
            Accessibility = isPublic ? "public" : "internal",
            TakenNames = new(memberNames.Where(YieldingNames.MayClashWith)),
        };
    }

    private static bool CountsFromZero(IFieldSymbol[] members)
    {
        for (int index = 0; index < members.Length; index++)
        {
            if (members[index].ConstantValue is not int value || value != index)
            {
                return false;
            }
        }

        return true;
    }

    private static string KeywordOf(INamedTypeSymbol type) =>
        type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { TypeKind: TypeKind.Struct, IsRecord: true } => "record struct",
            { TypeKind: TypeKind.Struct } => "struct",
            { IsRecord: true } => "record",
            _ => "class",
        };

    private static string NamespaceOf(INamedTypeSymbol type) =>
        type.ContainingNamespace.IsGlobalNamespace ? "" : type.ContainingNamespace.ToDisplayString().Replace("@", "");
}
