namespace JacksonDsl.Compiler.Syntax;

/// <summary>Parses a statement with arrows: a route, a chain of routes or a source.</summary>
internal readonly struct LinkParser(TokenCursor cursor, ExpressionParser expressions)
{
    /// <summary>Reads on from the first arrow.</summary>
    public Declaration Parse(Name first)
    {
        Name second = ParseStopAfter(first);
        if (cursor.Kind == TokenKind.Arrow)
        {
            return ParseChain(first, second);
        }

        if (first.Is(Keywords.Source))
        {
            return ParseSource(first, second);
        }

        Expression? probability = null;
        if (!cursor.IsAtEnd)
        {
            ExpectColon();
            probability = expressions.Parse();
        }

        return new RouteDeclaration(first.Span.To(cursor.Previous.Span), first, second, probability);
    }

    private static RouteDeclaration CertainRoute(Name from, Name to) => new(from.Span.To(to.Span), from, to, null);

    private void ExpectColon() => cursor.Expect(TokenKind.Colon, "':' and a probability, or the end of the statement");

    /// <summary>Reads an arrow and the name after it.</summary>
    private Name ParseStopAfter(Name previous)
    {
        cursor.Next();
        Name stop = cursor.ExpectName("the name of a node, or 'exit'");
        if (previous.Is(Keywords.Exit))
        {
            throw SyntaxErrors.RouteFromExit(previous.Span);
        }

        if (stop.Is(Keywords.Source))
        {
            throw SyntaxErrors.RouteToSource(stop.Span);
        }

        return stop;
    }

    private RouteChainDeclaration ParseChain(Name first, Name second)
    {
        List<RouteDeclaration> routes = [CertainRoute(first, second)];
        Name last = second;
        while (cursor.Kind == TokenKind.Arrow)
        {
            Name next = ParseStopAfter(last);
            routes.Add(CertainRoute(last, next));
            last = next;
        }

        if (first.Is(Keywords.Source))
        {
            throw SyntaxErrors.SourceFeedsOneNode(last.Span);
        }

        if (!cursor.IsAtEnd)
        {
            ExpectColon();
            throw SyntaxErrors.ProbabilityOnChain(cursor.Previous.Span);
        }

        return new RouteChainDeclaration(routes);
    }

    private SourceDeclaration ParseSource(Name keyword, Name target)
    {
        if (target.Is(Keywords.Exit))
        {
            throw SyntaxErrors.SourceFeedsOneNode(target.Span);
        }

        cursor.Expect(TokenKind.Colon, "':' and an arrival rate, such as ': 120/s'");
        Expression rate = expressions.Parse();
        cursor.ExpectEndOfItem(isAtKey: cursor.Current.Is(Keywords.Scv) && cursor.Peek(1).Kind == TokenKind.Equal);
        Expression? scv = cursor.Accept(TokenKind.Comma) ? ParseScv() : null;
        return new SourceDeclaration(keyword.Span.To(cursor.Previous.Span), target, rate, scv);
    }

    private Expression ParseScv()
    {
        if (!cursor.Accept(Keywords.Scv))
        {
            throw cursor.Unexpected("'scv', the only key that a source has");
        }

        cursor.Expect(TokenKind.Equal, "'=' and a value for 'scv'");
        return expressions.Parse();
    }
}
