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
        var nodeEnum = new NestedEnum(type, "Node");
        var classEnum = new NestedEnum(type, "Class");
        var arguments = new ArgumentReader(model, nodeEnum, classEnum, cancellation);
        AttributeTarget ReadMember(IFieldSymbol member) => arguments.ReadTarget(member, member.Locations[0]);

        AttributeTarget declaration = arguments.ReadTarget(type, syntax.Identifier.GetLocation());
        AttributeTarget[] nodes = Array.ConvertAll(nodeEnum.Members, ReadMember);
        AttributeTarget[] classes = Array.ConvertAll(classEnum.Members, ReadMember);
        NestedEnum? usedClassEnum = classes.Length > 0 && MentionClasses([.. nodes, .. classes]) ? classEnum : null;

        List<INamedTypeSymbol> nesting = NestingOf(type);
        string? obstacle = Obstacles.Find(nesting, nodeEnum.Symbol, cancellation)
            ?? Obstacles.InVisibility(type, usedClassEnum?.Symbol);
        List<TypeError> errors = [];
        if (obstacle is not null)
        {
            errors.Add(new TypeError(Rule.UnusableType, declaration.Anchor, obstacle));
        }
        else if (nodeEnum.Symbol is null)
        {
            string message =
                $"'{type.Name}' has no nested enum named 'Node'. Add 'public enum Node' with a member for each node.";
            errors.Add(new TypeError(Rule.UnusableType, declaration.Anchor, message));
        }

        errors.AddRange(FindEqualValues(nodeEnum.Members, nodes, "node"));
        errors.AddRange(FindEqualValues(usedClassEnum?.Members ?? [], classes, "class"));
        var attributed = new AttributedType(
            TargetOf(nesting, nodeEnum, usedClassEnum),
            declaration,
            new(nodes),
            new(usedClassEnum is null ? [] : classes),
            new(errors),
            HasNodeEnum: nodeEnum.Symbol is not null,
            CanHoldMembers: obstacle is null
        );
        return (attributed, arguments);
    }

    /// <summary>
    /// A type may have an enum named Class for purposes of its own, so it counts only once it is used.
    /// </summary>
    private static bool MentionClasses(AttributeTarget[] members) =>
        members
            .SelectMany(member => member.Attributes)
            .Any(use => use.Kind == "JobClass" || (use["Class"] ?? use["NewClass"]) is not null);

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

    private static IEnumerable<TypeError> FindEqualValues(
        IFieldSymbol[] members,
        AttributeTarget[] targets,
        string noun
    )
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
                    + $"Give each {noun} a value of its own.";
                yield return new TypeError(Rule.Duplicate, targets[index].Anchor, message);
            }
        }
    }

    private static ClassTarget TargetOf(List<INamedTypeSymbol> nesting, NestedEnum nodeEnum, NestedEnum? classEnum)
    {
        INamedTypeSymbol type = nesting[nesting.Count - 1];
        bool isPublic = nodeEnum.IsPublic && classEnum?.IsPublic != false;
        IEnumerable<string> memberNames = type.GetMembers().Select(member => member.Name);
        return new ClassTarget(
            NamespaceOf(type),
            new(nesting.Select(part => ("partial " + KeywordOf(part), part.Name)))
        )
        {
            IsDeclaredByUser = true,
            DeclaresNodeEnum = nodeEnum.Symbol is null,
            HasSparseEnum = nodeEnum.IsSparse,
            DeclaresClassEnum = classEnum is null,
            HasSparseClassEnum = classEnum?.IsSparse == true,
            Accessibility = isPublic ? "public" : "internal",
            TakenNames = new(memberNames.Where(YieldingNames.MayClashWith)),
        };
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
