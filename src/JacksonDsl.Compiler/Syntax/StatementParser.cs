using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// Parses one statement. One with an error still declares what it can, such as its name, so that uses of it stay quiet.
/// </summary>
/// <param name="cursor">Stands at the start of the statement.</param>
/// <param name="documentation">The comments that belong to it.</param>
/// <param name="given">The statements that a file may have only once, and has had.</param>
internal sealed class StatementParser(TokenCursor cursor, string? documentation, ICollection<StatementKind> given)
{
    private readonly ExpressionParser _expressions = new(cursor);

    /// <summary>What the statement declares, as far as it has been read.</summary>
    public Declaration? Declared { get; private set; }

    /// <summary>Whether it was read far enough to be sure of its kind, and of any name that it declares.</summary>
    public bool IsRecognized { get; private set; }

    /// <summary>Whether it starts a second network, so that the rest of the file is not about this one.</summary>
    public bool IsSecondHeader { get; private set; }

    /// <exception cref="SyntaxException">The statement has an error.</exception>
    public void Parse()
    {
        Name first = cursor.ExpectName("a statement");
        if (cursor.Kind == TokenKind.Arrow || IsAtClassOfLink(first))
        {
            IsRecognized = true;
            Complete(new LinkParser(cursor, _expressions).Parse(first));
            return;
        }

        if (Keywords.Find(first.Text)?.Starts is not { } kind)
        {
            throw SyntaxErrors.NotAStatement(first, cursor.Kind, cursor.Peek(1).Kind);
        }

        if (kind == StatementKind.Header && given.Contains(kind))
        {
            IsSecondHeader = true;
            throw SyntaxErrors.SecondNetwork(first.Span);
        }

        if (given.Contains(kind))
        {
            throw SyntaxErrors.GivenTwice(first);
        }

        Complete(ParseAfter(first, kind));
    }

    /// <summary>A node may be named like a keyword, and then only its arrow shows that it starts a route.</summary>
    private bool IsAtClassOfLink(Name first) =>
        cursor.Kind == TokenKind.OpenBracket
        && (
            cursor.Peek(3).Kind == TokenKind.Arrow
            || (cursor.Peek(3).Kind != TokenKind.Colon && Keywords.Find(first.Text)?.Starts is null)
        );

    private void Complete(Declaration declaration)
    {
        cursor.ExpectEnd();
        Declared = declaration;
    }

    private Declaration ParseAfter(Name keyword, StatementKind kind) =>
        kind switch
        {
            StatementKind.Header => ParseHeader(keyword),
            StatementKind.Unit => ParseUnit(),
            StatementKind.Value => ParseValue(isParameter: keyword.Is(Keywords.Param)),
            StatementKind.Node => ParseNode(),
            StatementKind.Class => ParseClass(),
            StatementKind.Arrivals => ParseArrivals(keyword),
            StatementKind.Population => ParsePopulation(keyword),
            StatementKind.Reference => ParseReference(),
            StatementKind.Requirement => ParseRequirement(),
            StatementKind.Objective => ParseObjective(keyword),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>Records what the statement declares if an error follows.</summary>
    private T SoFar<T>(T declaration)
        where T : Declaration
    {
        Declared = declaration;
        return declaration;
    }

    private HeaderDeclaration ParseHeader(Name first)
    {
        given.Add(StatementKind.Header);
        HeaderDeclaration header = SoFar(new HeaderDeclaration(first.Span, documentation));
        Name word = first;
        while (!word.Is(Keywords.Network))
        {
            header = SoFar(WithModifier(header, word));
            word = cursor.ExpectName("'network'");
        }

        header = SoFar(header with { Span = word.Span });
        header = SoFar(header with { Name = cursor.ExpectName("the network's name").Text });
        List<string> qualifiers = [];
        while (cursor.Accept(TokenKind.Dot))
        {
            qualifiers.Add(header.Name!);
            header = SoFar(header with { Name = cursor.ExpectName("a name after the dot").Text });
        }

        if (qualifiers.Count == 0)
        {
            return header;
        }

        return SoFar(header with { Namespace = string.Join(".", qualifiers) });
    }

    private static HeaderDeclaration WithModifier(HeaderDeclaration header, Name word)
    {
        if (word.Is(Keywords.Closed))
        {
            return header with { IsClosed = true };
        }

        if (word.Is(Keywords.Internal))
        {
            return header with { IsInternal = true };
        }

        throw SyntaxErrors.ExpectedNetwork(word);
    }

    private UnitDeclaration ParseUnit()
    {
        given.Add(StatementKind.Unit);
        Declared = new UnitDeclaration(TimeUnit.Second);
        return new UnitDeclaration(Units.Find(cursor.ExpectName(Units.Expected)));
    }

    private PopulationDeclaration ParsePopulation(Name keyword)
    {
        given.Add(StatementKind.Population);
        Declared = new PopulationDeclaration(new ErrorExpression(keyword.Span));
        cursor.Expect(TokenKind.Equal, "'=' and the number of jobs");
        return new PopulationDeclaration(_expressions.Parse());
    }

    private ArrivalsDeclaration ParseArrivals(Name keyword)
    {
        given.Add(StatementKind.Arrivals);
        cursor.Expect(TokenKind.Equal, $"'=' and a rate after '{keyword}'");
        Declared = new ArrivalsDeclaration(new ErrorExpression(keyword.Span));
        return new ArrivalsDeclaration(_expressions.Parse());
    }

    private ReferenceDeclaration ParseReference()
    {
        cursor.Expect(TokenKind.Equal, "'=' and the name of a node");
        Name node = cursor.ExpectName("the name of a node");

        // One with an error declares nothing, so it does not count as given.
        cursor.ExpectEnd();
        given.Add(StatementKind.Reference);
        return new ReferenceDeclaration(node);
    }

    private RequirementDeclaration ParseRequirement()
    {
        IsRecognized = true;
        return new RequirementDeclaration(_expressions.ParseCondition());
    }

    private ObjectiveDeclaration ParseObjective(Name keyword)
    {
        IsRecognized = true;
        return new ObjectiveDeclaration(keyword.Span, keyword.Is(Keywords.Maximize), _expressions.Parse());
    }

    private ValueDeclaration ParseValue(bool isParameter)
    {
        Name name = ExpectNewName("a name");
        Declared = new ValueDeclaration(name, new ErrorExpression(name.Span), isParameter, documentation);
        ExpectEqualAfter(name);
        IsRecognized = true;
        var value = new ValueDeclaration(name, _expressions.Parse(), isParameter, documentation);
        if (!isParameter)
        {
            return value;
        }

        while (!cursor.IsAtTightComma() && cursor.Accept(TokenKind.Comma))
        {
            value = ParseOption(value);
        }

        if (cursor.Current.Is(Keywords.Whole) || cursor.Current.Is(Keywords.Choose))
        {
            throw cursor.Unexpected("the end of the statement", wouldCommaHelp: true);
        }

        return value;
    }

    private ValueDeclaration ParseOption(ValueDeclaration parameter)
    {
        if (cursor.Accept(Keywords.Whole))
        {
            RejectSecondOption(parameter.IsWhole);
            return parameter with { IsWhole = true };
        }

        if (cursor.Accept(Keywords.Choose))
        {
            RejectSecondOption(parameter.Choices is not null);
            cursor.Expect(TokenKind.Equal, "'=' and a range, as in 'choose = 1..64'");
            return parameter with { Choices = _expressions.ParseRange() };
        }

        throw cursor.Unexpected("'whole' or 'choose'");
    }

    private void RejectSecondOption(bool isGiven)
    {
        if (isGiven)
        {
            throw SyntaxErrors.GivenTwice(cursor.Previous.ToName());
        }
    }

    private NodeDeclaration ParseNode()
    {
        Name name = ExpectNewName("the node's name");
        ClassMention? mention = cursor.AcceptClass();
        List<KeySyntax> keys = new(capacity: 1);

        // It shares the list, so after an error it has the keys that came before.
        NodeDeclaration node = SoFar(
            new NodeDeclaration(name, keys, IsComplete: false, documentation) { Class = mention }
        );
        ParseKeys(name, keys, "a key such as 'rate', 'time' or 'servers'");
        return node with { IsComplete = true };
    }

    private ClassDeclaration ParseClass()
    {
        Name name = ExpectNewName("the class's name");
        List<KeySyntax> keys = [];
        ClassDeclaration jobClass = SoFar(new ClassDeclaration(name, keys, IsComplete: false, documentation));
        ParseKeys(name, keys, "'population', 'reference' or 'arrivals'");
        return jobClass with { IsComplete = true };
    }

    private void ParseKeys(Name owner, List<KeySyntax> keys, string expected)
    {
        if (!cursor.IsAtEnd && !cursor.Accept(TokenKind.Colon))
        {
            throw cursor.Unexpected($"':' after '{owner}'");
        }

        IsRecognized = true;
        bool hasNextKey = !cursor.IsAtEnd;
        while (hasNextKey)
        {
            keys.Add(ParseKey(expected));
            hasNextKey = cursor.Accept(TokenKind.Comma);
        }
    }

    private KeySyntax ParseKey(string expected)
    {
        Name key = cursor.ExpectName(expected);
        ExpectEqualAfter(key);
        Expression value = _expressions.Parse();
        cursor.ExpectEndOfItem(isAtKey: cursor.Peek(1).Kind == TokenKind.Equal);
        return new KeySyntax(key, value);
    }

    private void ExpectEqualAfter(Name name)
    {
        if (!cursor.Accept(TokenKind.Equal))
        {
            throw cursor.Unexpected($"'=' and a value for '{name}'");
        }
    }

    private Name ExpectNewName(string expected)
    {
        Name name = cursor.ExpectName(expected);
        if (name.IsReserved)
        {
            throw SyntaxErrors.ReservedName(name);
        }

        // A name that runs into a character it cannot hold is only part of a name, and is not declared.
        bool mayBeInName = cursor.Kind is TokenKind.Undecodable or TokenKind.Stray or TokenKind.Minus or TokenKind.Dot;
        if (mayBeInName && cursor.TouchesPrevious(0))
        {
            throw cursor.Unexpected("only letters, digits and '_' in a name");
        }

        return name;
    }
}
