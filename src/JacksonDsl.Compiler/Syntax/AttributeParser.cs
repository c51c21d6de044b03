using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Turns attributes into the declarations that a file would give.</summary>
internal sealed class AttributeParser
{
    private readonly NetworkSyntax _network;
    private readonly DiagnosticBag _diagnostics;

    private AttributeParser(AttributeTarget type, DiagnosticBag diagnostics)
    {
        _network = new NetworkSyntax(type.Name, SpanOf(type.Name, type.Anchor));
        _diagnostics = diagnostics;
    }

    public static NetworkSyntax Parse(
        AttributeTarget type,
        IEnumerable<AttributeTarget> nodes,
        DiagnosticBag diagnostics
    )
    {
        var parser = new AttributeParser(type, diagnostics);
        foreach (AttributeUse attribute in type.Attributes)
        {
            parser.ParseTypeAttribute(attribute);
        }

        foreach (AttributeTarget node in nodes)
        {
            parser.ParseNode(node);
        }

        return parser._network;
    }

    private static SourceSpan SpanOf(string text, int anchor) => new(new SourceText(text, anchor), 0, text.Length);

    private void ParseTypeAttribute(AttributeUse attribute)
    {
        switch (attribute.Kind)
        {
            case "JacksonNetwork":
                _network.Header = SpanOf("", attribute.Anchor);
                _network.IsClosed = attribute["Closed"]?.Text == bool.TrueString;
                _network.Population = Optional(attribute["Population"]);
                _network.Reference = attribute["Reference"] is { } reference ? NodeName(reference) : null;
                _network.Unit = attribute["Unit"] is { } unit
                    ? Fragment(unit, cursor => Units.Find(cursor.ExpectName("a unit of time")), TimeUnit.Second)
                    : null;
                break;
            case "NetworkParameter" or "Let":
                ParseValue(attribute);
                break;
            case "Require":
                _network.Requirements.Add(Required(attribute, "Condition"));
                break;
            case "Minimize" or "Maximize":
                _network.Objectives.Add(
                    new(SpanOf("", attribute.Anchor), attribute.Kind == "Maximize", Required(attribute, "Objective"))
                );
                break;
        }
    }

    private void ParseValue(AttributeUse attribute)
    {
        bool isParameter = attribute.Kind != "Let";
        Expression value = Required(attribute, isParameter ? "DefaultValue" : "Value");
        AttributeValue text = attribute["Name"] ?? new("", attribute.Anchor);
        if (Fragment<Name?>(text, cursor => cursor.ExpectName("a name"), null) is { } name)
        {
            RejectReserved(name);
            _network.Values.Add(
                new ValueDeclaration(name, value, isParameter, attribute["Description"]?.Text)
                {
                    IsWhole = attribute["Whole"]?.Text == bool.TrueString,
                    Choices = attribute["Choose"] is { } range
                        ? Fragment<(Expression, Expression)?>(
                            range,
                            cursor => new ExpressionParser(cursor).ParseRange(),
                            null
                        )
                        : null,
                }
            );
        }
    }

    private void ParseNode(AttributeTarget node)
    {
        var name = new Name(node.Name, SpanOf(node.Name, node.Anchor));
        RejectReserved(name);
        List<(Name, Expression)> keys = [];
        foreach (AttributeUse attribute in node.Attributes)
        {
            SourceSpan span = SpanOf("", attribute.Anchor);
            switch (attribute.Kind)
            {
                case "Service":
                    keys.AddRange(
                        attribute.Arguments.Select(key =>
                            (new Name(key.Key, SpanOf(key.Key, key.Value.Anchor)), Optional(key.Value)!)
                        )
                    );
                    break;
                case "Arrivals":
                    _network.Sources.Add(new(span, name, Required(attribute, "Rate"), Optional(attribute["Scv"])));
                    break;
                case "RouteTo" or "RouteToExit":
                    Name target =
                        attribute.Kind == "RouteToExit"
                            ? new Name("exit", span)
                            : NodeName(attribute["Target"] ?? new("null", attribute.Anchor));
                    _network.Routes.Add(new(span, name, target, Optional(attribute["Probability"])));
                    break;
            }
        }

        _network.Nodes.Add(new NodeDeclaration(name, keys, IsComplete: true, Documentation: null));
    }

    private void RejectReserved(Name name)
    {
        if (name.IsReserved)
        {
            _diagnostics.Report(Rule.Syntax, name.Span, $"'{name}' is a reserved word. Choose another name.");
        }
    }

    private Name NodeName(AttributeValue value)
    {
        if (!Succeeded(value))
        {
            _network.PossiblyDeclared.Add(value.Text);
        }

        return new Name(value.Text, SpanOf(value.Text, value.Anchor));
    }

    private Expression Required(AttributeUse attribute, string key) =>
        Optional(attribute[key] ?? new("", attribute.Anchor, $"[{attribute.Kind}] needs a value here, not null."))!;

    private Expression? Optional(AttributeValue? value) =>
        value is null ? null
        : Succeeded(value)
            ? FragmentParser.ParseExpression(
                new SourceText(value.Text, value.Anchor),
                _diagnostics,
                _network.WordsInErrors
            )
        : new ErrorExpression(SpanOf(value.Text, value.Anchor));

    private T Fragment<T>(AttributeValue value, Func<TokenCursor, T> parse, T fallback) =>
        Succeeded(value)
            ? FragmentParser.Parse(
                new SourceText(value.Text, value.Anchor),
                parse,
                fallback,
                _diagnostics,
                _network.PossiblyDeclared
            )
            : fallback;

    /// <summary>Reports the value's error, if it has one. An empty error is one that the C# compiler reports itself.</summary>
    private bool Succeeded(AttributeValue value)
    {
        if (value.Error is { Length: > 0 })
        {
            _diagnostics.Report(Rule.ImpossibleValue, SpanOf(value.Text, value.Anchor), value.Error);
        }

        _network.IsTruncated |= value.Error is "";
        return value.Error is null;
    }
}
