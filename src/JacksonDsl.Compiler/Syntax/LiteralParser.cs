using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Parses a number, with the percent sign or the unit that may follow it.</summary>
internal static class LiteralParser
{
    public static Expression Parse(TokenCursor cursor)
    {
        int start = cursor.Position;
        Token number = cursor.Next();
        if (cursor.Accept(TokenKind.Percent))
        {
            return new NumberExpression(cursor.SpanFrom(start), Hundredth(number.Text), IsPercent: true);
        }

        double value = Numbers.Parse(number.Text);
        if (IsAtSlashAndUnit(cursor))
        {
            cursor.Next();
            Name divisor = cursor.ExpectName(Units.Expected);
            return new QuantityExpression(cursor.SpanFrom(start), value, Units.Find(divisor), IsRate: true, divisor);
        }

        if (cursor.Accept(Keywords.Per))
        {
            double rate = DivideByPeriod(value, cursor);
            TimeUnit unit = Units.Find(cursor.ExpectName(Units.Expected));
            return new QuantityExpression(cursor.SpanFrom(start), rate, unit, IsRate: true, Divisor: null);
        }

        if (IsAtUnit(cursor))
        {
            TimeUnit unit = Units.Find(cursor.ExpectName(Units.Expected), " To multiply, write '*'.");
            return new QuantityExpression(cursor.SpanFrom(start), value, unit, IsRate: false, Divisor: null);
        }

        return new NumberExpression(number.Span, value);
    }

    /// <summary>
    /// Moving the decimal point, where dividing would round twice, makes 99.9% the same double as 0.999.
    /// </summary>
    private static double Hundredth(string number) =>
        number.Contains("e") ? Numbers.Parse(number) / 100 : Numbers.Parse(number + "e-2");

    /// <summary>In <c>10/min(a, b)</c> and <c>10/S.visits</c>, what looks like a unit is not one.</summary>
    private static bool IsAtSlashAndUnit(TokenCursor cursor) =>
        cursor.Kind == TokenKind.Slash
        && cursor.Peek(1).Kind == TokenKind.Name
        && TimeUnit.Find(cursor.Peek(1).Text) is not null
        && cursor.Peek(2).Kind is not (TokenKind.OpenParenthesis or TokenKind.Dot);

    /// <summary>
    /// A word after a number is meant as its unit, unless it is a key or an option that lacks a comma.
    /// </summary>
    private static bool IsAtUnit(TokenCursor cursor)
    {
        if (cursor.Kind != TokenKind.Name || cursor.Current.Is(Keywords.Whole) || cursor.Current.Is(Keywords.Cancel))
        {
            return false;
        }

        return cursor.Peek(1).Kind != TokenKind.Equal || TimeUnit.Find(cursor.Current.Text) is not null;
    }

    /// <summary>Reads the 30 of <c>100 per 30min</c>, if there is such a number.</summary>
    private static double DivideByPeriod(double count, TokenCursor cursor)
    {
        if (cursor.Kind != TokenKind.Number)
        {
            return count;
        }

        // An endless period would make a rate of 0 without a word. As NaN, it is reported.
        double period = Numbers.Parse(cursor.Next().Text);
        return double.IsInfinity(period) ? double.NaN : count / period;
    }
}
