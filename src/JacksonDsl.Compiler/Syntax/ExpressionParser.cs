using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// A unit binds tightest, then <c>^</c> from the right, then a sign, then <c>* /</c>, then <c>+ -</c>. The methods that recurse
/// hold no tokens, which keeps the deepest nesting within a small stack.
/// </summary>
internal sealed class ExpressionParser(TokenCursor cursor)
{
    private int _depth;

    public Expression Parse() => ParseChain(TokenKind.Plus, TokenKind.Minus);

    /// <summary>An expression, or a comparison of two.</summary>
    public Expression ParseCondition()
    {
        int start = cursor.Position;
        Expression left = Parse();
        if (cursor.Kind is not (>= TokenKind.Equal and <= TokenKind.GreaterOrEqual))
        {
            return left;
        }

        TokenKind comparison = cursor.Next().Kind;
        Expression right = Parse();
        return new ComparisonExpression(cursor.SpanFrom(start), left, comparison, right);
    }

    public (Expression Low, Expression High) ParseRange()
    {
        Expression low = Parse();
        cursor.Expect(TokenKind.DotDot, "'..' between the ends of the range, as in 1..64");
        return (low, Parse());
    }

    private Expression ParseChain(TokenKind first, TokenKind second)
    {
        int start = cursor.Position;
        Expression head = ParseOperand();
        List<(TokenKind, Expression)>? rest = null;
        while (cursor.Kind == first || cursor.Kind == second)
        {
            (rest ??= []).Add((cursor.Next().Kind, ParseOperand()));
        }

        return rest is null ? head : new ChainExpression(cursor.SpanFrom(start), head, rest);

        Expression ParseOperand() =>
            first == TokenKind.Plus ? ParseChain(TokenKind.Star, TokenKind.Slash) : ParseSigned();
    }

    /// <summary>Every kind of nesting passes through here, so this is where its depth is limited.</summary>
    private Expression ParseSigned()
    {
        int start = cursor.Position;
        if (_depth++ > Limits.Nesting)
        {
            throw TooDeep();
        }

        Expression expression;
        if (cursor.Accept(TokenKind.Minus))
        {
            Expression operand = ParseSigned();
            expression = new NegationExpression(cursor.SpanFrom(start), operand);
        }
        else if (cursor.Accept(TokenKind.Plus))
        {
            expression = ParseSigned();
        }
        else
        {
            expression = ParsePrimary();
            if (cursor.Accept(TokenKind.Caret))
            {
                Expression exponent = ParseSigned();
                expression = new ChainExpression(cursor.SpanFrom(start), expression, [(TokenKind.Caret, exponent)]);
            }
        }

        _depth--;
        return expression;
    }

    private SyntaxException TooDeep() =>
        new(
            cursor.Current.Span,
            $"The expression is nested more than {Limits.Nesting} deep, which is the limit. Name its parts with 'let'.",
            Rule.LimitPassed
        );

    private Expression ParsePrimary()
    {
        int start = cursor.Position;
        if (cursor.Kind == TokenKind.Number)
        {
            return ParseNumber();
        }

        if (cursor.Accept(TokenKind.OpenParenthesis))
        {
            Expression inner = Parse();
            cursor.Expect(TokenKind.CloseParenthesis, "')'");
            return inner;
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

        return cursor.Accept(TokenKind.Dot)
            ? new MemberExpression(name, cursor.ExpectName("the name of a result"))
            : new NameExpression(name);
    }

    private List<Expression> ParseItems(TokenKind close, string expected)
    {
        List<Expression> items = [];
        SyntaxException? tightComma = null;
        bool hasSpacedComma = false;
        while (cursor.Kind != close)
        {
            items.Add(ParseCondition());
            if (cursor.Kind != TokenKind.Comma)
            {
                break;
            }

            ReadComma(ref tightComma, ref hasSpacedComma);
        }

        cursor.Expect(close, expected);
        return items;
    }

    private void ReadComma(ref SyntaxException? tightComma, ref bool hasSpacedComma)
    {
        if (cursor.IsAtTightComma())
        {
            // Nobody writes an item as 000 or 05, so that comma is inside a number.
            tightComma = cursor.Peek(1).Text is ['0', >= '0' and <= '9', ..]
                ? throw cursor.CommaInNumber()
                : tightComma ?? cursor.CommaInNumber();
        }

        hasSpacedComma |= cursor.Next().Span.End != cursor.Current.Span.Start;
        if (tightComma is not null && hasSpacedComma)
        {
            throw new SyntaxException(
                tightComma.Span,
                $"The commas here are ambiguous, since only some have a space after them. {tightComma.Message} If it separates two items, add the space."
            );
        }
    }

    private Expression ParseNumber()
    {
        int start = cursor.Position;
        Token number = cursor.Next();
        double value = Numbers.Parse(number.Text);
        if (cursor.Accept(TokenKind.Percent))
        {
            // Moving the decimal point, where dividing would round twice, makes 99.9% the same double as 0.999.
            return new NumberExpression(
                cursor.SpanFrom(start),
                number.Text.Contains("e") ? value / 100 : Numbers.Parse(number.Text + "e-2"),
                IsPercent: true
            );
        }

        bool isDivided =
            cursor.Kind == TokenKind.Slash
            && cursor.Peek(1).Kind == TokenKind.Name
            && TimeUnit.Find(cursor.Peek(1).Text) is not null
            && cursor.Peek(2).Kind is not (TokenKind.OpenParenthesis or TokenKind.Dot);
        bool isRate = isDivided ? cursor.Accept(TokenKind.Slash) : cursor.Accept("per");
        if (
            !isRate
            && (
                cursor.Kind != TokenKind.Name
                || cursor.Current.Is("whole")
                || cursor.Peek(1).Kind == TokenKind.Equal && TimeUnit.Find(cursor.Current.Text) is null
            )
        )
        {
            return new NumberExpression(number.Span, value);
        }

        if (isRate && cursor.Kind == TokenKind.Number)
        {
            // An endless period would make a rate of 0 without a word. As NaN, it is reported.
            double period = Numbers.Parse(cursor.Next().Text);
            value = double.IsInfinity(period) ? double.NaN : value / period;
        }

        Name spelling = cursor.ExpectName($"a unit of time ({TimeUnit.Symbols})");
        TimeUnit unit = Units.Find(spelling, isRate ? "" : " To multiply, write '*'.");
        return new QuantityExpression(cursor.SpanFrom(start), value, unit, isRate, isDivided ? spelling : null);
    }
}
