using System.Globalization;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JacksonDsl.Generator;

/// <summary>Reads the arguments of JacksonDsl's attributes as <c>.jnet</c> text.</summary>
internal sealed class ArgumentReader(SemanticModel model, INamedTypeSymbol? nodeEnum, CancellationToken cancellation)
{
    private const string ReportedByCSharp = "";

    public List<Location> Anchors { get; } = [];

    /// <summary>The name of every attribute so far, also of those that are not JacksonDsl's today.</summary>
    public List<NameSyntax> Names { get; } = [];

    /// <summary>Whether everything so far was bound without errors, and names only the members of <c>Node</c>.</summary>
    public bool IsSelfContained { get; private set; } = true;

    public AttributeTarget ReadTarget(ISymbol symbol, Location location)
    {
        IsSelfContained &=
            symbol.GetAttributes().All(attribute => attribute.AttributeConstructor is not null)
            && !symbol.DeclaringSyntaxReferences.Any(reference =>
                reference.GetSyntax(cancellation)
                    is EnumMemberDeclarationSyntax { EqualsValue.Value: not LiteralExpressionSyntax }
            );
        Names.AddRange(
            symbol
                .GetAttributes()
                .Select(attribute => attribute.ApplicationSyntaxReference?.GetSyntax(cancellation))
                .OfType<AttributeSyntax>()
                .Select(attribute => attribute.Name)
        );
        return new(
            symbol.Name,
            Anchor(location),
            new(
                symbol
                    .GetAttributes()
                    .Where(attribute =>
                        attribute.AttributeClass?.ContainingNamespace
                            is { Name: "JacksonDsl", ContainingNamespace.IsGlobalNamespace: true }
                    )
                    .Select(ReadAttribute)
            )
        );
    }

    private static string? TextOf(TypedConstant constant) =>
        constant.Kind == TypedConstantKind.Array
            ? constant.IsNull || constant.Values.Any(item => TextOf(item) is null)
                ? null
                : $"[{string.Join(", ", constant.Values.Select(TextOf))}]"
            : constant.Kind != TypedConstantKind.Primitive
                ? null
                : constant.Value switch
                {
                    string text => text,

                    // 0.1f means 0.1, not the double that it widens to.
                    float number when Rounding.IsFinite(number) => number.ToString("R", CultureInfo.InvariantCulture),
                    double number when Rounding.IsFinite(number) => Numbers.RoundTrip(number),
                    sbyte or byte or short or ushort or int or uint or long or ulong => Convert.ToString(
                        constant.Value,
                        CultureInfo.InvariantCulture
                    ),
                    _ => null,
                };

    private int Anchor(Location location)
    {
        Anchors.Add(location);
        return Anchors.Count - 1;
    }

    private AttributeUse ReadAttribute(AttributeData attribute)
    {
        var syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(cancellation);
        AttributeArgumentSyntax[] written = [.. syntax.ArgumentList?.Arguments ?? default];
        int anchor = Anchor(syntax.GetLocation());
        IsSelfContained &= Array.TrueForAll(written, argument =>
            !argument.Expression.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().Any()
            || NodeOf(argument.Expression) is not null
        );
        List<(string, AttributeValue)> arguments = [];
        if (
            attribute.AttributeConstructor is not { } constructor
            || attribute.ConstructorArguments.Length != constructor.Parameters.Length
        )
        {
            string[] keys =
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
            arguments.AddRange(keys.Select(key => (key, new AttributeValue("", anchor, ReportedByCSharp))));
        }
        else
        {
            foreach (IParameterSymbol parameter in constructor.Parameters)
            {
                AttributeArgumentSyntax? argument = Array.Find(written, item =>
                    item.NameColon?.Name.Identifier.ValueText == parameter.Name
                )
                    ?? (
                        written.ElementAtOrDefault(parameter.Ordinal)
                            is { NameColon: null, NameEquals: null } positional
                            ? positional
                            : null
                    );
                Add(Identifiers.Pascal(parameter.Name), attribute.ConstructorArguments[parameter.Ordinal], argument);
            }
        }

        foreach (KeyValuePair<string, TypedConstant> named in attribute.NamedArguments)
        {
            Add(
                named.Key,
                named.Value,
                Array.Find(written, item => item.NameEquals?.Name.Identifier.ValueText == named.Key)
            );
        }

        return new AttributeUse(attribute.AttributeClass!.Name.Replace("Attribute", ""), anchor, new(arguments));

        void Add(string key, TypedConstant constant, AttributeArgumentSyntax? argument)
        {
            if (argument is not null && (!constant.IsNull || constant.Kind == TypedConstantKind.Error))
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
            return new("", anchor, ReportedByCSharp);
        }

        if (key is "Target" or "Reference" && constant.Type?.SpecialType != SpecialType.System_String)
        {
            return NodeOf(expression) is { } node
                ? new(node, anchor)
                : new(
                    "",
                    anchor,
                    $"'{expression}' is not a member of this network's Node enum. Name one of its members."
                );
        }

        if (
            key == "Servers"
            && constant.Kind == TypedConstantKind.Primitive
            && constant.Value is double.PositiveInfinity or Station.Infinite
        )
        {
            return new("infinite", anchor);
        }

        string? text = key is "Closed" or "Whole" ? constant.Value?.ToString() : TextOf(constant);
        return FindInexactDivision(expression) is { } division
                ? new(
                    "",
                    anchor,
                    $"C# divides whole numbers without a remainder, so '{division}' loses its fraction. Write {division.Left}.0 / {division.Right}, or put the expression in quotes."
                )
            : text is null
            || (
                key != "Name"
                && constant.Type?.SpecialType != SpecialType.System_String
                && expression is not LiteralExpressionSyntax
                && NodeOf(expression) is not null
            )
                ? new(
                    "",
                    anchor,
                    $"'{expression}' is not a value that a network can use. Give a finite number, or an expression in a string."
                )
            : new(text, anchor);
    }

    /// <summary>Inside its own enum a member's value is a plain integer, so the node is found from the syntax.</summary>
    private string? NodeOf(ExpressionSyntax expression) =>
        expression is IdentifierNameSyntax name
        && nodeEnum is not null
        && nodeEnum.DeclaringSyntaxReferences[0] is var declaration
        && declaration.SyntaxTree == expression.SyntaxTree
        && declaration.Span.Contains(expression.Span)
        && !nodeEnum.GetMembers(name.Identifier.ValueText).IsEmpty
            ? name.Identifier.ValueText
        : ModelOf(expression).GetSymbolInfo(expression, cancellation).Symbol is IFieldSymbol field
        && SymbolEqualityComparer.Default.Equals(field.ContainingType, nodeEnum)
            ? field.Name
        : null;

    private BinaryExpressionSyntax? FindInexactDivision(ExpressionSyntax expression) =>
        expression
            .DescendantNodesAndSelf()
            .OfType<BinaryExpressionSyntax>()
            .FirstOrDefault(binary =>
                binary.IsKind(SyntaxKind.DivideExpression)
                && WholeValue(binary.Left) is { } left
                && WholeValue(binary.Right) is { } right and not 0
                && left % right != 0
            );

    private decimal? WholeValue(ExpressionSyntax expression) =>
        ModelOf(expression).GetConstantValue(expression, cancellation).Value
            is (int or uint or long or ulong or short or ushort or byte or sbyte)
                and var value
            ? Convert.ToDecimal(value, CultureInfo.InvariantCulture)
            : null;

    private SemanticModel ModelOf(SyntaxNode node) =>
        node.SyntaxTree == model.SyntaxTree ? model : model.Compilation.GetSemanticModel(node.SyntaxTree);
}
