using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Adds statements to a network. A statement with an error still declares its name, so that uses of it stay quiet.</summary>
internal sealed class StatementParser(NetworkSyntax network, DiagnosticBag diagnostics)
{
    private static readonly string[] Keywords =
    [
        "network",
        "closed",
        "internal",
        "unit",
        "param",
        "let",
        "node",
        "population",
        "reference",
        "require",
        "minimize",
        "maximize",
    ];

    private readonly List<Name> _stops = [];
    private TokenCursor _cursor = null!;
    private ExpressionParser _expressions = null!;
    private string? _documentation;
    private bool _isRecognized;

    public bool HasHeader { get; private set; }

    public void Parse(List<Token> tokens, string? documentation, bool isFirst)
    {
        _cursor = new TokenCursor(tokens, tokens[0].Span.Source);
        _expressions = new ExpressionParser(_cursor);
        _documentation = documentation;
        _isRecognized = false;
        try
        {
            ParseStatement(isFirst);
        }
        catch (SyntaxException error)
        {
            _cursor.Report(error, diagnostics);
            HasHeader |= isFirst && !_isRecognized;
            string[] words = [.. tokens.Where(token => token.Kind == TokenKind.Name).Select(token => token.Text)];
            network.WordsInErrors.UnionWith(words);
            network.BrokenRows.AddRange(
                !_isRecognized || tokens.Exists(token => token.Kind == TokenKind.Arrow) ? words : []
            );
            network.PossiblyDeclared.UnionWith(
                _isRecognized && !tokens.Exists(token => token.Kind == TokenKind.Semicolon) ? [] : words
            );
        }
    }

    private static void RejectSecond(bool isSecond, Name keyword)
    {
        if (isSecond)
        {
            throw new SyntaxException(keyword.Span, $"'{keyword}' is given twice. Remove one.", Rule.Duplicate);
        }
    }

    private void ParseStatement(bool isFirst)
    {
        Name first = _cursor.ExpectName("a statement");
        if (_cursor.Kind == TokenKind.Arrow)
        {
            _isRecognized = true;
            ParseLink(first);
        }
        else if (first.Is("node"))
        {
            ParseNode();
        }
        else if (first.Is("param") || first.Is("let"))
        {
            ParseValue(isParameter: first.Is("param"));
        }
        else if (first.Is("network") || first.Is("closed") || first.Is("internal"))
        {
            ParseHeader(first, isFirst);
        }
        else if (first.Is("require"))
        {
            _isRecognized = true;
            network.Requirements.Add(Last(_expressions.ParseCondition()));
        }
        else if (first.Is("minimize") || first.Is("maximize"))
        {
            _isRecognized = true;
            network.Objectives.Add(new(first.Span, first.Is("maximize"), Last(_expressions.Parse())));
        }
        else
        {
            ParseSetting(first);
        }
    }

    /// <summary>A name that runs into a character it cannot hold is only part of a name, and is not declared.</summary>
    private Name Declarable(Name name) =>
        name.IsReserved ? throw new SyntaxException(name.Span, $"'{name}' is a reserved word. Choose another name.")
        : _cursor.Kind is TokenKind.Undecodable or TokenKind.Stray or TokenKind.Minus or TokenKind.Dot
        && _cursor.Current.Span.Start == name.Span.End
            ? throw _cursor.Unexpected("only letters, digits and '_' in a name")
        : name;

    private T Last<T>(T value)
    {
        _cursor.ExpectEnd();
        return value;
    }

    private void ParseHeader(Name first, bool isFirst)
    {
        if (HasHeader && network.Header.Length > 0)
        {
            network.IsTruncated = true;
            throw new SyntaxException(
                first.Span,
                "A file holds one network, and this is a second. Move it to a file of its own.",
                Rule.Duplicate
            );
        }

        (HasHeader, network.Header, network.Documentation) = (true, first.Span, _documentation);
        for (Name word = first; !word.Is("network"); word = _cursor.ExpectName("'network'"))
        {
            network.IsClosed |= word.Is("closed");
            network.IsInternal |= word.Is("internal");
            if (!word.Is("closed") && !word.Is("internal"))
            {
                throw new SyntaxException(word.Span, $"Expected 'network', but found '{word}'.");
            }
        }

        network.Header = _cursor.Previous.Span;
        List<string> qualifiers = [];
        network.Name = _cursor.ExpectName("the network's name").Text;
        while (_cursor.Accept(TokenKind.Dot))
        {
            qualifiers.Add(network.Name);
            network.Name = _cursor.ExpectName("a name after the dot").Text;
        }

        network.Namespace = qualifiers.Count > 0 ? string.Join(".", qualifiers) : null;
        _cursor.ExpectEnd();
        if (!isFirst && diagnostics.ErrorCount == 0)
        {
            diagnostics.Report(
                Rule.Syntax,
                network.Header,
                "'network' must be the first statement. Move this line to the top of the file."
            );
        }
    }

    private void ParseSetting(Name keyword)
    {
        if (keyword.Is("unit"))
        {
            RejectSecond(network.Unit is not null, keyword);
            network.Unit = TimeUnit.Second;
            network.Unit = Last(Units.Find(_cursor.ExpectName($"a unit of time ({TimeUnit.Symbols})")));
        }
        else if (keyword.Is("population"))
        {
            RejectSecond(network.Population is not null, keyword);
            network.Population = new ErrorExpression(keyword.Span);
            _cursor.Expect(TokenKind.Equal, "'=' and the number of jobs");
            network.Population = Last(_expressions.Parse());
        }
        else if (keyword.Is("reference"))
        {
            RejectSecond(network.Reference is not null, keyword);
            _cursor.Expect(TokenKind.Equal, "'=' and the name of a node");
            network.Reference = Last(_cursor.ExpectName("the name of a node"));
        }
        else
        {
            string advice = (_cursor.Kind, _cursor.Peek(1).Kind) switch
            {
                (TokenKind.Equal or TokenKind.Minus, TokenKind.Greater or TokenKind.Arrow) or (TokenKind.Greater, _) =>
                    "A route is written with '->'.",
                (TokenKind.Equal, _) =>
                    $"Write 'param {keyword} = ...' or 'let {keyword} = ...'; to continue the line above, end that with a comma.",
                (TokenKind.Colon, _) => $"Write 'node {keyword}: ...' to declare a node.",
                _ => Spelling.Suggest(
                    keyword.Text,
                    Keywords,
                    "Start with a keyword such as 'node' or 'param', or write a route such as 'A -> B: 0.5'."
                ),
            };
            throw new SyntaxException(keyword.Span, $"'{keyword}' does not start a statement. {advice}");
        }
    }

    private void ParseValue(bool isParameter)
    {
        Name name = Declarable(_cursor.ExpectName("a name"));
        var declaration = new ValueDeclaration(name, new ErrorExpression(name.Span), isParameter, _documentation);
        network.Values.Add(declaration);
        _cursor.Expect(TokenKind.Equal, $"'=' and a value for '{name}'");
        _isRecognized = true;
        declaration = declaration with { Value = _expressions.Parse() };
        while (isParameter && !_cursor.IsAtTightComma() && _cursor.Accept(TokenKind.Comma))
        {
            Name option =
                _cursor.Current.Is("whole") || _cursor.Current.Is("choose")
                    ? _cursor.ExpectName("")
                    : throw _cursor.Unexpected("'whole' or 'choose'");
            RejectSecond(option.Is("whole") ? declaration.IsWhole : declaration.Choices is not null, option);
            if (option.Is("choose"))
            {
                _cursor.Expect(TokenKind.Equal, "'=' and a range, as in 'choose = 1..64'");
            }

            declaration = option.Is("whole")
                ? declaration with
                {
                    IsWhole = true,
                }
                : declaration with
                {
                    Choices = _expressions.ParseRange(),
                };
        }

        if (isParameter && (_cursor.Current.Is("whole") || _cursor.Current.Is("choose")))
        {
            throw _cursor.Unexpected("the end of the statement", wouldCommaHelp: true);
        }

        network.Values[network.Values.Count - 1] = Last(declaration);
    }

    private void ParseNode()
    {
        Name name = Declarable(_cursor.ExpectName("the node's name"));
        List<(Name, Expression)> keys = new(capacity: 1);
        bool isComplete = false;
        try
        {
            bool hasKeys = _cursor.Kind != TokenKind.End;
            if (hasKeys)
            {
                _cursor.Expect(TokenKind.Colon, $"':' after '{name}'");
                hasKeys = _cursor.Kind != TokenKind.End;
            }

            _isRecognized = true;
            for (; hasKeys; hasKeys = _cursor.Accept(TokenKind.Comma))
            {
                Name key = _cursor.ExpectName("a key such as 'rate', 'time' or 'servers'");
                _cursor.Expect(TokenKind.Equal, $"'=' and a value for '{key}'");
                keys.Add((key, ParseItem(mayFollow: _ => true)));
            }

            isComplete = true;
        }
        finally
        {
            network.Nodes.Add(new NodeDeclaration(name, keys, isComplete, _documentation));
        }
    }

    /// <summary>A value that a comma or the end of the statement must follow.</summary>
    /// <param name="mayFollow">Whether a key may come after that comma.</param>
    private Expression ParseItem(Func<Token, bool> mayFollow)
    {
        Expression value = _expressions.Parse();
        if (_cursor.Kind is not (TokenKind.End or TokenKind.Comma) || _cursor.IsAtTightComma())
        {
            bool isAtKey = _cursor.Peek(1).Kind == TokenKind.Equal && mayFollow(_cursor.Current);
            throw _cursor.Unexpected("',' or the end of the statement", wouldCommaHelp: isAtKey);
        }

        return value;
    }

    private void ParseLink(Name first)
    {
        List<Name> stops = _stops;
        stops.Clear();
        stops.Add(first);
        while (_cursor.Accept(TokenKind.Arrow))
        {
            Name previous = stops[stops.Count - 1];
            Name stop = _cursor.ExpectName("the name of a node, or 'exit'");
            stops.Add(
                previous.Is("exit")
                    ? throw new SyntaxException(
                        previous.Span,
                        "Nothing comes out of 'exit'. New jobs come from 'source'."
                    )
                : stop.Is("source")
                    ? throw new SyntaxException(stop.Span, "Nothing goes into 'source'. Jobs leave by 'exit'.")
                : stop
            );
        }

        if (first.Is("source"))
        {
            ParseSource(stops);
            return;
        }

        if (stops.Count > 2 && _cursor.Kind == TokenKind.Colon)
        {
            throw new SyntaxException(
                _cursor.Current.Span,
                "A chain of routes takes no probability. Put the route that has one on a line of its own."
            );
        }

        Expression? probability =
            _cursor.Kind == TokenKind.End ? null
            : _cursor.Accept(TokenKind.Colon) ? Last(_expressions.Parse())
            : throw _cursor.Unexpected("':' and a probability, or the end of the statement");
        for (int stop = 1; stop < stops.Count; stop++)
        {
            SourceSpan span = stops[stop - 1].Span.To(probability is null ? stops[stop].Span : _cursor.Previous.Span);
            network.Routes.Add(new RouteDeclaration(span, stops[stop - 1], stops[stop], probability));
        }
    }

    private void ParseSource(List<Name> stops)
    {
        if (stops.Count > 2 || stops[1].Is("exit"))
        {
            throw new SyntaxException(
                stops[stops.Count - 1].Span,
                "A source feeds one node at a rate, as in 'source -> Web: 120/s'. Put the routes from there on lines of their own."
            );
        }

        _cursor.Expect(TokenKind.Colon, "':' and an arrival rate, such as ': 120/s'");
        Expression rate = ParseItem(mayFollow: key => key.Is("scv"));
        Expression? scv = null;
        if (_cursor.Accept(TokenKind.Comma))
        {
            if (!_cursor.Accept("scv"))
            {
                throw _cursor.Unexpected("'scv', the only key that a source has");
            }

            _cursor.Expect(TokenKind.Equal, "'=' and a value for 'scv'");
            scv = _expressions.Parse();
        }

        network.Sources.Add(Last(new SourceDeclaration(stops[0].Span.To(_cursor.Previous.Span), stops[1], rate, scv)));
    }
}
