using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// A unit binds tightest, then <c>^</c> from the right, then a sign, then <c>* /</c>, then <c>+ -</c>. The methods that
/// recurse hold no tokens, which keeps the deepest nesting within a small stack.
/// </summary>
internal sealed class ExpressionParser(TokenCursor cursor)
{
    private int _depth;

    private bool IsAtComparison =>
        cursor.Kind
            is TokenKind.Equal
                or TokenKind.Less
                or TokenKind.LessOrEqual
                or TokenKind.Greater
                or TokenKind.GreaterOrEqual;

    public Expression Parse() => ParseChain(isSum: true);

    /// <summary>An expression, or a comparison of two.</summary>
    public Expression ParseCondition()
    {
        int start = cursor.Position;
        Expression left = Parse();
        if (!IsAtComparison)
        {
            return left;
        }

        TokenKind comparison = ReadOperator();
        Expression right = Parse();
        return new ComparisonExpression(cursor.SpanFrom(start), left, comparison, right);
    }

    public RangeSyntax ParseRange()
    {
        Expression low = Parse();
        cursor.Expect(TokenKind.DotDot, "'..' between the ends of the range, as in 1..64");
        return new RangeSyntax(low, Parse());
    }

    /// <summary>A sum of products, or one product.</summary>
    private Expression ParseChain(bool isSum)
    {
        int start = cursor.Position;
        Expression first = ParseOperand(isSum);
        if (!IsAtOperator(isSum))
        {
            return first;
        }

        List<ChainLink> rest = [];
        while (IsAtOperator(isSum))
        {
            TokenKind kind = ReadOperator();
            rest.Add(new ChainLink(kind, ParseOperand(isSum)));
        }

        return new ChainExpression(cursor.SpanFrom(start), first, rest);
    }

    private Expression ParseOperand(bool isSum) => isSum ? ParseChain(isSum: false) : ParseNested();

    private bool IsAtOperator(bool isSum) =>
        isSum ? cursor.Kind is TokenKind.Plus or TokenKind.Minus : cursor.Kind is TokenKind.Star or TokenKind.Slash;

    private TokenKind ReadOperator() => cursor.Next().Kind;

    /// <summary>Every kind of nesting passes through here, so this is where its depth is limited.</summary>
    private Expression ParseNested()
    {
        RejectDeepNesting();
        _depth++;
        Expression expression = ParseSigned();
        _depth--;
        return expression;
    }

    private void RejectDeepNesting()
    {
        if (_depth > Limits.Nesting)
        {
            throw SyntaxErrors.NestedTooDeep(cursor.Current.Span);
        }
    }

    private Expression ParseSigned()
    {
        int start = cursor.Position;
        if (cursor.Accept(TokenKind.Minus))
        {
            Expression operand = ParseNested();
            return new NegationExpression(cursor.SpanFrom(start), operand);
        }

        if (cursor.Accept(TokenKind.Plus))
        {
            Expression operand = ParseNested();
            return new PlusExpression(cursor.SpanFrom(start), operand);
        }

        Expression primary = ParsePrimary();
        if (!cursor.Accept(TokenKind.Caret))
        {
            return primary;
        }

        var power = new ChainLink(TokenKind.Caret, ParseNested());
        return new ChainExpression(cursor.SpanFrom(start), primary, [power]);
    }

    private Expression ParsePrimary()
    {
        int start = cursor.Position;
        if (cursor.Kind == TokenKind.Number)
        {
            return LiteralParser.Parse(cursor);
        }

        if (cursor.Accept(TokenKind.OpenParenthesis))
        {
            Expression inner = Parse();
            cursor.Expect(TokenKind.CloseParenthesis, "')'");
            return new ParenthesizedExpression(cursor.SpanFrom(start), inner);
        }

        if (cursor.Accept(TokenKind.OpenBracket))
        {
            List<Expression> items = ParseItems(TokenKind.CloseBracket, "',' or ']'");
            return new ListExpression(cursor.SpanFrom(start), items);
        }

        Name name = cursor.ExpectName("a number, a name or '('");
        if (cursor.Accept(TokenKind.OpenParenthesis))
        {
            List<Expression> arguments = ParseItems(TokenKind.CloseParenthesis, "',' or ')'");
            return new CallExpression(cursor.SpanFrom(start), name, arguments);
        }

        return ParseAfterName(name);
    }

    private Expression ParseAfterName(Name name)
    {
        if (cursor.AcceptClass() is { } mention)
        {
            cursor.Expect(TokenKind.Dot, "'.' and a result, as in 'Cpu[Buy].utilization'");
            return new MemberExpression(name, cursor.ExpectName("the name of a result")) { Class = mention };
        }

        if (cursor.Accept(TokenKind.Dot))
        {
            return new MemberExpression(name, cursor.ExpectName("the name of a result"));
        }

        Token beforeName = cursor.Peek(-2);
        return new NameExpression(name, FollowsSlash: beforeName.Kind == TokenKind.Slash);
    }

    private List<Expression> ParseItems(TokenKind close, string expected)
    {
        List<Expression> items = [];
        var commas = new CommaReader(cursor);
        while (cursor.Kind != close)
        {
            items.Add(ParseCondition());
            if (!commas.Accept())
            {
                break;
            }
        }

        cursor.Expect(close, expected);
        return items;
    }

    /// <summary>Reads the commas of one list, and refuses those that may be inside a number.</summary>
    private sealed class CommaReader(TokenCursor cursor)
    {
        private SyntaxException? _firstTightComma;
        private bool _hasSpacedComma;

        public bool Accept()
        {
            if (cursor.Kind != TokenKind.Comma)
            {
                return false;
            }

            if (cursor.IsAtTightComma())
            {
                // Nobody writes an item as 000 or 05, so that comma is inside a number.
                if (cursor.Peek(1).Text is ['0', >= '0' and <= '9', ..])
                {
                    throw cursor.CommaInNumber();
                }

                _firstTightComma ??= cursor.CommaInNumber();
            }

            _hasSpacedComma |= !cursor.TouchesPrevious(1);
            if (_firstTightComma is not null && _hasSpacedComma)
            {
                throw SyntaxErrors.AmbiguousCommas(_firstTightComma);
            }

            cursor.Next();
            return true;
        }
    }
}
