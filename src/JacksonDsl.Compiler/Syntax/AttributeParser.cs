using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Turns attributes into the declarations that a file would give.</summary>
internal sealed class AttributeParser
{
    private readonly List<Declaration> _declarations = [];
    private readonly List<BrokenText> _broken = [];
    private readonly DiagnosticBag _diagnostics;
    private bool _isTruncated;

    private AttributeParser(DiagnosticBag diagnostics) => _diagnostics = diagnostics;

    /// <param name="type">The attributed type.</param>
    /// <param name="nodes">The members of its <c>Node</c> enum.</param>
    /// <param name="classes">The members of its <c>Class</c> enum.</param>
    /// <param name="hasNodeEnum">Whether it has the enum <c>Node</c>. If not, no node is known to be missing.</param>
    /// <param name="diagnostics">Receives the errors.</param>
    public static NetworkSyntax Parse(
        AttributeTarget type,
        IEnumerable<AttributeTarget> nodes,
        IEnumerable<AttributeTarget> classes,
        bool hasNodeEnum,
        DiagnosticBag diagnostics
    )
    {
        var parser = new AttributeParser(diagnostics);
        foreach (AttributeUse attribute in type.Attributes)
        {
            parser.ParseTypeAttribute(attribute);
        }

        foreach (AttributeTarget jobClass in classes)
        {
            parser.ParseClass(jobClass);
        }

        foreach (AttributeTarget node in nodes)
        {
            parser.ParseNode(node);
        }

        var damage = new Damage(parser._broken, parser._isTruncated || !hasNodeEnum);
        return new NetworkSyntax(type.Name, SpanOf(type.Name, type.Anchor), parser._declarations, damage);
    }

    private static SourceSpan SpanOf(string text, int anchor) => new SourceText(text, anchor).Whole;

    private static SourceSpan SpanOf(AttributeUse attribute) => SpanOf("", attribute.Anchor);

    private static SourceSpan SpanOf(AttributeValue value) => SpanOf(value.Text, value.Anchor);

    private static bool IsTrue(AttributeValue? value) => value?.Text == bool.TrueString;

    private void ParseTypeAttribute(AttributeUse attribute)
    {
        switch (attribute.Kind)
        {
            case "JacksonNetwork":
                ParseHeader(attribute);
                break;
            case "NetworkParameter":
                ParseValue(attribute, Required(attribute, "DefaultValue"), isParameter: true);
                break;
            case "Let":
                ParseValue(attribute, Required(attribute, "Value"), isParameter: false);
                break;
            case "Require":
                _declarations.Add(new RequirementDeclaration(Required(attribute, "Condition")));
                break;
            case "Minimize" or "Maximize":
                Expression objective = Required(attribute, "Objective");
                _declarations.Add(new ObjectiveDeclaration(SpanOf(attribute), attribute.Kind == "Maximize", objective));
                break;
        }
    }

    private void ParseHeader(AttributeUse attribute)
    {
        var header = new HeaderDeclaration(SpanOf(attribute), Documentation: null);
        _declarations.Add(header with { IsClosed = IsTrue(attribute["Closed"]) });
        if (attribute["Population"] is { } population)
        {
            _declarations.Add(new PopulationDeclaration(ParseExpression(population)));
        }

        if (attribute["Arrivals"] is { } arrivals)
        {
            _declarations.Add(new ArrivalsDeclaration(ParseExpression(arrivals)));
        }

        if (attribute["Reference"] is { } reference)
        {
            _declarations.Add(new ReferenceDeclaration(MemberName(reference)));
        }

        if (attribute["Unit"] is { } written)
        {
            TimeUnit? unit = ParsePiece(written, cursor => Units.Find(cursor.ExpectName("a unit of time")));
            _declarations.Add(new UnitDeclaration(unit ?? TimeUnit.Second));
        }
    }

    private void ParseValue(AttributeUse attribute, Expression value, bool isParameter)
    {
        AttributeValue written = attribute["Name"] ?? new AttributeValue("", attribute.Anchor);
        if (ParsePiece<Name?>(written, cursor => cursor.ExpectName("a name")) is not { } name)
        {
            return;
        }

        RejectReserved(name);
        RangeSyntax? choices = null;
        if (attribute["Choose"] is { } range)
        {
            choices = ParsePiece(range, cursor => new ExpressionParser(cursor).ParseRange());
        }

        var declaration = new ValueDeclaration(name, value, isParameter, attribute["Description"]?.Text);
        _declarations.Add(declaration with { IsWhole = IsTrue(attribute["Whole"]), Choices = choices });
    }

    private void ParseClass(AttributeTarget jobClass)
    {
        var name = new Name(jobClass.Name, SpanOf(jobClass.Name, jobClass.Anchor));
        RejectReserved(name);
        List<KeySyntax> keys = [.. jobClass.Attributes.Where(use => use.Kind == "JobClass").SelectMany(KeysOf)];
        _declarations.Add(new ClassDeclaration(name, keys, IsComplete: true, Documentation: null));
    }

    private void ParseNode(AttributeTarget node)
    {
        var name = new Name(node.Name, SpanOf(node.Name, node.Anchor));
        RejectReserved(name);
        List<KeySyntax> keys = [];
        foreach (AttributeUse attribute in node.Attributes)
        {
            switch (attribute.Kind)
            {
                case "Service" when ClassOf(attribute, "Class") is { } mention:
                    var line = new NodeDeclaration(name, [.. KeysOf(attribute)], IsComplete: true, Documentation: null);
                    _declarations.Add(line with { Class = mention });
                    break;
                case "Service":
                    keys.AddRange(KeysOf(attribute));
                    break;
                case "Arrivals":
                    AddSource(attribute, name);
                    break;
                case "RouteTo":
                    AddRoute(attribute, name, attribute["Target"] ?? new AttributeValue("null", attribute.Anchor));
                    break;
                case "RouteToExit":
                    _declarations.Add(RouteOf(attribute, name, new Name(Keywords.Exit.Name, SpanOf(attribute))));
                    break;
            }
        }

        _declarations.Add(new NodeDeclaration(name, keys, IsComplete: true, Documentation: null));
    }

    private IEnumerable<KeySyntax> KeysOf(AttributeUse attribute)
    {
        foreach ((string key, AttributeValue value) in attribute.Arguments.Where(argument => argument.Key != "Class"))
        {
            Expression written =
                key == "Reference"
                    ? new NameExpression(MemberName(value), FollowsSlash: false)
                    : ParseExpression(value);
            yield return new KeySyntax(new Name(key, SpanOf(key, value.Anchor)), written);
        }
    }

    private ClassMention? ClassOf(AttributeUse attribute, string key) =>
        attribute[key] is { } value ? new ClassMention(MemberName(value)) : null;

    private void AddSource(AttributeUse attribute, Name node)
    {
        var source = new SourceDeclaration(
            SpanOf(attribute),
            node,
            Required(attribute, "Rate"),
            Optional(attribute, "Scv")
        )
        {
            Class = ClassOf(attribute, "Class"),
            IsSignal = IsTrue(attribute["Cancel"]),
        };
        BalancerSyntax? balancer = attribute["To"] is { } to ? ParseBalancer(to) : null;
        _declarations.Add(balancer is null ? source : BalancedDeclaration.Of(source, balancer));
    }

    private void AddRoute(AttributeUse attribute, Name from, AttributeValue target)
    {
        if (!target.Text.Contains('('))
        {
            _declarations.Add(RouteOf(attribute, from, MemberName(target)));
        }
        else if (ParseBalancer(target) is { } balancer)
        {
            _declarations.Add(BalancedDeclaration.Of(RouteOf(attribute, from, balancer.Ways[0].Node), balancer));
        }
    }

    private RouteDeclaration RouteOf(AttributeUse attribute, Name from, Name to) =>
        new(SpanOf(attribute), from, to, Optional(attribute, "Probability"))
        {
            FromClass = ClassOf(attribute, "Class"),
            ToClass = ClassOf(attribute, "NewClass"),
            IsSignal = IsTrue(attribute["Cancel"]),
        };

    /// <summary>After an error, nothing is known of where those jobs go.</summary>
    private BalancerSyntax? ParseBalancer(AttributeValue value)
    {
        BalancerSyntax? balancer = ParsePiece(value, BalancerParser.Expect);
        _isTruncated |= balancer is null;
        return balancer;
    }

    private void RejectReserved(Name name)
    {
        if (name.IsReserved)
        {
            _diagnostics.ReportReservedName(name);
        }
    }

    private Name MemberName(AttributeValue value)
    {
        var token = new Token(TokenKind.Name, SpanOf(value), value.Text);
        if (!CheckReadable(value))
        {
            _broken.Add(new BrokenText([token]) { MayDeclareNames = true });
        }

        return token.ToName();
    }

    private Expression Required(AttributeUse attribute, string key)
    {
        AttributeValue? value = attribute[key];
        value ??= new AttributeValue("", attribute.Anchor, $"[{attribute.Kind}] needs a value here, not null.");
        return ParseExpression(value);
    }

    private Expression? Optional(AttributeUse attribute, string key) =>
        attribute[key] is { } value ? ParseExpression(value) : null;

    /// <summary>An expression or a comparison.</summary>
    private Expression ParseExpression(AttributeValue value)
    {
        if (!CheckReadable(value))
        {
            return new ErrorExpression(SpanOf(value));
        }

        var fragment = new Fragment(new SourceText(value.Text, value.Anchor));
        if (fragment.TryParse(cursor => new ExpressionParser(cursor).ParseCondition(), _diagnostics, out var parsed))
        {
            return parsed;
        }

        _broken.Add(new BrokenText(fragment.Tokens) { MayUseNames = true });
        return new ErrorExpression(SpanOf(value));
    }

    /// <summary>A name, a unit or a range, or null if it has an error.</summary>
    private T? ParsePiece<T>(AttributeValue value, Func<TokenCursor, T> parse)
    {
        if (!CheckReadable(value))
        {
            return default;
        }

        var fragment = new Fragment(new SourceText(value.Text, value.Anchor));
        if (fragment.TryParse(parse, _diagnostics, out T parsed))
        {
            return parsed;
        }

        _broken.Add(new BrokenText(fragment.Tokens) { MayDeclareNames = true });
        return default;
    }

    /// <summary>Reports the value's error, if it has one, and returns whether it has none.</summary>
    private bool CheckReadable(AttributeValue value)
    {
        if (value.Error is null)
        {
            return true;
        }

        // An empty error is one that the C# compiler reports itself.
        if (value.Error.Length == 0)
        {
            _isTruncated = true;
        }
        else
        {
            _diagnostics.Report(Rule.ImpossibleValue, SpanOf(value), value.Error);
        }

        return false;
    }
}
