using System.Globalization;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Compiler.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>Reads the arguments of JacksonDsl's attributes as <c>.jnet</c> text.</summary>
internal sealed class ArgumentReader(
    SemanticModel model,
    NestedEnum nodes,
    NestedEnum classes,
    CancellationToken cancellation
)
{
    /// <summary>The error of an argument about which the C# compiler has said all that is needed.</summary>
    private const string ReportedByCSharp = "";

    /// <summary>The parameters of all the attributes' constructors.</summary>
    private static readonly string[] ConstructorKeys =
    [
        "Name",
        "DefaultValue",
        "Value",
        "Condition",
        "Objective",
        "Target",
        "Rate",
        "Probability",
    ];

    /// <summary>The locations of what was read. An anchor is an index into this list.</summary>
    public List<Location> Anchors { get; } = [];

    /// <summary>The name of every attribute so far, also of those that are not JacksonDsl's today.</summary>
    public List<NameSyntax> Names { get; } = [];

    /// <summary>
    /// Whether everything so far was bound without errors, and names only the members of the two enums.
    /// </summary>
    public bool IsSelfContained { get; private set; } = true;

    /// <summary>Reads the attributes of the network's type, or of a member of its enum.</summary>
    public AttributeTarget ReadTarget(ISymbol symbol, Location location)
    {
        if (HasComputedValue(symbol))
        {
            IsSelfContained = false;
        }

        int anchor = Anchor(location);
        List<AttributeUse> uses = [];
        foreach (AttributeData attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeConstructor is null)
            {
                IsSelfContained = false;
            }

            if (attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) is not AttributeSyntax syntax)
            {
                continue;
            }

            Names.Add(syntax.Name);
            if (IsOurs(attribute))
            {
                uses.Add(ReadAttribute(attribute, syntax));
            }
        }

        return new AttributeTarget(symbol.Name, anchor, new(uses));
    }

    private static bool IsOurs(AttributeData attribute) =>
        attribute.AttributeClass?.ContainingNamespace
            is { Name: "JacksonDsl", ContainingNamespace.IsGlobalNamespace: true };

    private static bool IsString(TypedConstant constant) => constant.Type?.SpecialType == SpecialType.System_String;

    private static bool IsInfinite(TypedConstant constant) =>
        constant.Kind == TypedConstantKind.Primitive && constant.Value is double.PositiveInfinity or Station.Infinite;

    private static AttributeValue Error(int anchor, string message) => new("", anchor, message);

    /// <summary>The argument that is written for a constructor's parameter, by name or by position.</summary>
    private static AttributeArgumentSyntax? FindArgument(AttributeArgumentSyntax[] written, IParameterSymbol parameter)
    {
        AttributeArgumentSyntax? named = Array.Find(written, argument =>
            argument.NameColon?.Name.Identifier.ValueText == parameter.Name
        );
        if (named is not null)
        {
            return named;
        }

        AttributeArgumentSyntax? positional = written.ElementAtOrDefault(parameter.Ordinal);
        return positional is { NameColon: null, NameEquals: null } ? positional : null;
    }

    /// <summary>The argument that sets a property.</summary>
    private static AttributeArgumentSyntax? FindArgument(AttributeArgumentSyntax[] written, string property) =>
        Array.Find(written, argument => argument.NameEquals?.Name.Identifier.ValueText == property);

    /// <summary>Whether this is an enum's member whose value may come from a constant elsewhere.</summary>
    private bool HasComputedValue(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Any(reference =>
            reference.GetSyntax(cancellation)
                is EnumMemberDeclarationSyntax { EqualsValue.Value: not LiteralExpressionSyntax }
        );

    private bool NamesSomethingOutside(AttributeArgumentSyntax argument)
    {
        bool hasName = argument.Expression.DescendantNodesAndSelf().Any(node => node is SimpleNameSyntax);
        return hasName && !IsMember(argument.Expression);
    }

    private int Anchor(Location location)
    {
        Anchors.Add(location);
        return Anchors.Count - 1;
    }

    private AttributeUse ReadAttribute(AttributeData attribute, AttributeSyntax syntax)
    {
        AttributeArgumentSyntax[] written = [.. syntax.ArgumentList?.Arguments ?? default];
        if (Array.Exists(written, NamesSomethingOutside))
        {
            IsSelfContained = false;
        }

        int anchor = Anchor(syntax.GetLocation());
        List<(string Key, AttributeValue Value)> arguments = [];
        IMethodSymbol? constructor = attribute.AttributeConstructor;
        if (constructor is not null && constructor.Parameters.Length == attribute.ConstructorArguments.Length)
        {
            foreach (IParameterSymbol parameter in constructor.Parameters)
            {
                TypedConstant constant = attribute.ConstructorArguments[parameter.Ordinal];
                Add(Identifiers.Pascal(parameter.Name), constant, FindArgument(written, parameter));
            }
        }
        else
        {
            // No constructor fits, which C# reports. Whichever was meant, its arguments must not be reported missing.
            foreach (string key in ConstructorKeys)
            {
                arguments.Add((key, Error(anchor, ReportedByCSharp)));
            }
        }

        foreach (KeyValuePair<string, TypedConstant> property in attribute.NamedArguments)
        {
            Add(property.Key, property.Value, FindArgument(written, property.Key));
        }

        return new AttributeUse(attribute.AttributeClass!.Name.Replace("Attribute", ""), anchor, new(arguments));

        void Add(string key, TypedConstant constant, AttributeArgumentSyntax? argument)
        {
            bool isWrittenAsNull = constant.IsNull && constant.Kind != TypedConstantKind.Error;
            if (argument is not null && !isWrittenAsNull)
            {
                arguments.Add((key, ReadValue(key, constant, argument.Expression)));
            }
        }
    }

    private AttributeValue ReadValue(string key, TypedConstant constant, ExpressionSyntax expression)
    {
        int anchor = Anchor(expression.GetLocation());
        if (constant.Kind == TypedConstantKind.Error)
        {
            return Error(anchor, ReportedByCSharp);
        }

        if (key is "Target" or "Reference" && !IsString(constant))
        {
            return ReadMember(nodes, expression, anchor);
        }

        if (key is "Class" or "NewClass" && !IsString(constant))
        {
            return ReadMember(classes, expression, anchor);
        }

        if (key is "Servers" or "QueueLimit" or "Patience" && IsInfinite(constant))
        {
            return new AttributeValue("infinite", anchor);
        }

        if (FindInexactDivision(expression) is { } division)
        {
            return Error(
                anchor,
                $"C# divides whole numbers without a remainder, so '{division}' loses its fraction. "
                    + $"Write {division.Left}.0 / {division.Right}, or put the expression in quotes."
            );
        }

        string? text = key is "Closed" or "Whole" or "Cancel" ? constant.Value?.ToString() : ConstantText.Of(constant);
        if (text is null || (key != "Name" && IsMemberAsNumber(constant, expression)))
        {
            return Error(
                anchor,
                $"'{expression}' is not a value that a network can use. "
                    + "Give a finite number, or an expression in a string."
            );
        }

        return new AttributeValue(text, anchor);
    }

    private AttributeValue ReadMember(NestedEnum owner, ExpressionSyntax expression, int anchor)
    {
        if (owner.FindMember(expression, model, cancellation) is { } member)
        {
            return new AttributeValue(member, anchor);
        }

        return Error(
            anchor,
            $"'{expression}' is not a member of this network's {owner.Name} enum. Name one of its members."
        );
    }

    private bool IsMemberAsNumber(TypedConstant constant, ExpressionSyntax expression) =>
        !IsString(constant)
        && expression is not LiteralExpressionSyntax
        && nodes.FindMember(expression, model, cancellation) is not null;

    private bool IsMember(ExpressionSyntax expression) =>
        nodes.FindMember(expression, model, cancellation) is not null
        || classes.FindMember(expression, model, cancellation) is not null;

    private BinaryExpressionSyntax? FindInexactDivision(ExpressionSyntax expression) =>
        expression.DescendantNodesAndSelf().OfType<BinaryExpressionSyntax>().FirstOrDefault(IsInexactDivision);

    private bool IsInexactDivision(BinaryExpressionSyntax binary) =>
        binary.IsKind(SyntaxKind.DivideExpression)
        && WholeValue(binary.Left) is decimal dividend
        && WholeValue(binary.Right) is decimal divisor
        && divisor != 0
        && dividend % divisor != 0;

    private decimal? WholeValue(ExpressionSyntax expression)
    {
        object? value = ModelOf(expression).GetConstantValue(expression, cancellation).Value;
        return ConstantText.IsInteger(value) ? Convert.ToDecimal(value, CultureInfo.InvariantCulture) : null;
    }

    private SemanticModel ModelOf(SyntaxNode node) => model.ForTreeOf(node);
}
