namespace JacksonDsl.Compiler.Syntax;

/// <summary>Parses a statement with arrows: a route, a chain of routes or a source.</summary>
internal readonly struct LinkParser(TokenCursor cursor, ExpressionParser expressions)
{
    private bool IsAtCancel => cursor.Kind == TokenKind.Comma && cursor.Peek(1).Is(Keywords.Cancel);

    /// <summary>Reads on from after the first name.</summary>
    public Declaration Parse(Name firstName)
    {
        Stop first = ParseClassOf(firstName);
        ExpectArrowAfter(first);
        if (BalancerParser.Accept(cursor) is { } balancer)
        {
            return ParseBalanced(first, balancer);
        }

        Stop second = ParseStop();
        if (cursor.Kind == TokenKind.Arrow)
        {
            return ParseChain(first, second);
        }

        return first.Node.Is(Keywords.Source) ? ParseSource(first.Node, second) : ParseRoute(first, second);
    }

    private BalancedDeclaration ParseBalanced(Stop first, BalancerSyntax balancer)
    {
        if (cursor.Kind == TokenKind.Arrow)
        {
            throw SyntaxErrors.BalancerInChain(balancer.Span);
        }

        Stop anyWay = balancer.Ways[0] with { Class = null };
        if (first.Node.Is(Keywords.Source))
        {
            return BalancedDeclaration.Of(ParseSource(first.Node, anyWay), balancer);
        }

        return BalancedDeclaration.Of(ParseRoute(first, anyWay), balancer);
    }

    private RouteDeclaration ParseRoute(Stop from, Stop to)
    {
        Expression? probability = null;
        if (!cursor.IsAtEnd && !IsAtCancel)
        {
            ExpectColon();
            probability = expressions.Parse();
        }

        bool isSignal = AcceptCancel();
        return RouteSoFar(from, to, probability) with { IsSignal = isSignal };
    }

    private bool AcceptCancel() => IsAtCancel && cursor.Accept(TokenKind.Comma) && cursor.Accept(Keywords.Cancel);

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

    private void ExpectArrowAfter(Stop previous)
    {
        cursor.Expect(TokenKind.Arrow, "'->'");
        if (previous.Node.Is(Keywords.Exit) && cursor.Kind == TokenKind.Name)
        {
            throw SyntaxErrors.RouteFromExit(previous.Node.Span);
        }
    }

    private Stop ParseStop()
    {
        if (BalancerParser.Accept(cursor) is { } balancer)
        {
            throw SyntaxErrors.BalancerInChain(balancer.Span);
        }

        Name stop = cursor.ExpectName("the name of a node, or 'exit'");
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
            ExpectArrowAfter(from);
            last = ParseStop();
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
        bool isSignal = AcceptCancel();
        Expression? scv = cursor.Accept(TokenKind.Comma) ? ParseScv() : null;
        isSignal |= AcceptCancel();
        return new SourceDeclaration(keyword.Span.To(cursor.Previous.Span), target.Node, rate, scv)
        {
            Class = target.Class,
            IsSignal = isSignal,
        };
    }

    private Expression ParseScv()
    {
        if (!cursor.Accept(Keywords.Scv))
        {
            throw cursor.Unexpected("'scv' or 'cancel'");
        }

        cursor.Expect(TokenKind.Equal, "'=' and a value for 'scv'");
        return expressions.Parse();
    }
}
