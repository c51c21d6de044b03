using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// Says which tokens of a statement have a space between them. It looks only at the tokens, and a space is the default,
/// so new syntax seldom needs a rule.
/// </summary>
internal readonly struct TokenSpacing(TokenList tokens)
{
    /// <summary>A statement with an arrow may start with a node, whatever that is named.</summary>
    private readonly bool _startsWithKeyword = !tokens.Any(token => token.Kind == TokenKind.Arrow);

    public bool HasSpaceBefore(int index) => !HoldsNext(index - 1) && !HoldsPrevious(index);

    private bool HoldsNext(int index) =>
        KindAt(index) switch
        {
            TokenKind.OpenParenthesis or TokenKind.OpenBracket => true,
            TokenKind.Plus or TokenKind.Minus => IsSign(index),
            _ => HoldsBothSides(index),
        };

    private bool HoldsPrevious(int index) =>
        KindAt(index) switch
        {
            TokenKind.CloseParenthesis or TokenKind.CloseBracket => true,
            TokenKind.Comma or TokenKind.Colon or TokenKind.Percent => true,
            TokenKind.OpenParenthesis or TokenKind.OpenBracket => EndsOperand(index - 1),
            TokenKind.Name => KindAt(index - 1) == TokenKind.Number && IsUnitSymbol(index),
            _ => HoldsBothSides(index),
        };

    private bool HoldsBothSides(int index) =>
        KindAt(index) switch
        {
            TokenKind.Dot or TokenKind.Caret => true,
            TokenKind.DotDot => !IsBesideDecimalPoint(index),
            TokenKind.Slash => IsSlashOfRate(index) || IsSlashOfFraction(index),
            _ => false,
        };

    private TokenKind KindAt(int index) => index >= 0 && index < tokens.Count ? tokens[index].Kind : TokenKind.End;

    private bool IsSign(int index) => KindAt(index) is TokenKind.Plus or TokenKind.Minus && !EndsOperand(index - 1);

    private bool EndsOperand(int index) =>
        KindAt(index) switch
        {
            TokenKind.Name => index > 0 || !_startsWithKeyword,
            TokenKind.Number or TokenKind.Percent or TokenKind.CloseParenthesis or TokenKind.CloseBracket => true,
            _ => false,
        };

    /// <summary>A unit that is spelled out stands apart: <c>20ms</c>, but <c>20 minutes</c>.</summary>
    private bool IsUnitSymbol(int index)
    {
        string word = tokens[index].Text;
        return TimeUnit.Find(word) is { } unit && unit.Symbol.Length == word.Length;
    }

    /// <summary>Closed up, <c>1. .. 2</c> would read as the range from 1 to .2.</summary>
    private bool IsBesideDecimalPoint(int index) =>
        tokens[index - 1].Text is [.., '.'] || tokens[index + 1].Text is ['.', ..];

    /// <summary>In <c>10 / min(a, b)</c> and <c>10 / S.visits</c>, what looks like a unit is not one.</summary>
    private bool IsSlashOfRate(int index) =>
        KindAt(index - 1) == TokenKind.Number
        && TimeUnit.Find(tokens[index + 1].Text) is not null
        && KindAt(index + 2) is not (TokenKind.OpenParenthesis or TokenKind.OpenBracket or TokenKind.Dot);

    /// <summary>The 2 and 3 of <c>x / 2 / 3</c> or <c>x^2 / 3</c> must not look like a fraction.</summary>
    private bool IsSlashOfFraction(int index)
    {
        if (KindAt(index - 1) != TokenKind.Number || KindAt(index + 1) != TokenKind.Number)
        {
            return false;
        }

        int before = index - 2;
        while (IsSign(before))
        {
            before--;
        }

        return KindAt(before) is not (TokenKind.Slash or TokenKind.Caret);
    }
}
