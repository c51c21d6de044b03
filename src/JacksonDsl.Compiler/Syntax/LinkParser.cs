namespace JacksonDsl.Compiler.Syntax;

/// <summary>Parses a statement with arrows: a route, a chain of routes or a source.</summary>
internal readonly struct LinkParser(TokenCursor cursor, ExpressionParser expressions)
{
    /// <summary>Reads on from after the first name.</summary>
    public Declaration Parse(Name firstName)
    {
        Stop first = ParseClassOf(firstName);
        Stop second = ParseStopAfter(first);
        if (cursor.Kind == TokenKind.Arrow)
        {
            return ParseChain(first, second);
        }

        if (first.Node.Is(Keywords.Source))
        {
            return ParseSource(first.Node, second);
        }

        Expression? probability = null;
        if (!cursor.IsAtEnd)
        {
            ExpectColon();
            probability = expressions.Parse();
        }

        return RouteSoFar(first, second, probability);
    }

    /// <summary>A route that ends at the last token read.</summary>
    private RouteDeclaration RouteSoFar(Stop from, Stop to, Expression? probability) =>
        new(from.Node.Span.To(cursor.Previous.Span), from.Node, to.Node, probability)
        {
            FromClass = from.Class,
            ToClass = to.Class,
        };

    private void ExpectColon() => cursor.Expect(TokenKind.Colon, "':' and a probability, or the end of the statement");

    private Stop ParseClassOf(Name node)
    {
        ClassMention? mention = cursor.AcceptClass();
        if (mention is not null && (node.Is(Keywords.Source) || node.Is(Keywords.Exit)))
        {
            throw SyntaxErrors.ClassOnEnd(node, mention.Name.Span);
        }

        return new Stop(node, mention);
    }

    /// <summary>Reads an arrow and the stop after it.</summary>
    private Stop ParseStopAfter(Stop previous)
    {
        cursor.Expect(TokenKind.Arrow, "'->'");
        Name stop = cursor.ExpectName("the name of a node, or 'exit'");
        if (previous.Node.Is(Keywords.Exit))
        {
            throw SyntaxErrors.RouteFromExit(previous.Node.Span);
        }

        if (stop.Is(Keywords.Source))
        {
            throw SyntaxErrors.RouteToSource(stop.Span);
        }

        return ParseClassOf(stop);
    }

    private RouteChainDeclaration ParseChain(Stop first, Stop second)
    {
        List<RouteDeclaration> routes = [RouteSoFar(first, second, probability: null)];
        Stop last = second;
        while (cursor.Kind == TokenKind.Arrow)
        {
            // A job keeps its class along the chain.
            Stop from = last with { Class = last.Class ?? routes[routes.Count - 1].FromClass };
            last = ParseStopAfter(from);
            routes.Add(RouteSoFar(from, last, probability: null));
        }

        if (first.Node.Is(Keywords.Source))
        {
            throw SyntaxErrors.SourceFeedsOneNode(last.Node.Span);
        }

        if (!cursor.IsAtEnd)
        {
            ExpectColon();
            throw SyntaxErrors.ProbabilityOnChain(cursor.Previous.Span);
        }

        return new RouteChainDeclaration(routes);
    }

    private SourceDeclaration ParseSource(Name keyword, Stop target)
    {
        if (target.Node.Is(Keywords.Exit))
        {
            throw SyntaxErrors.SourceFeedsOneNode(target.Node.Span);
        }

        cursor.Expect(TokenKind.Colon, "':' and an arrival rate, such as ': 120/s'");
        Expression rate = expressions.Parse();
        cursor.ExpectEndOfItem(isAtKey: cursor.Current.Is(Keywords.Scv) && cursor.Peek(1).Kind == TokenKind.Equal);
        Expression? scv = cursor.Accept(TokenKind.Comma) ? ParseScv() : null;
        return new SourceDeclaration(keyword.Span.To(cursor.Previous.Span), target.Node, rate, scv)
        {
            Class = target.Class,
        };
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

    private readonly record struct Stop(Name Node, ClassMention? Class);
}
