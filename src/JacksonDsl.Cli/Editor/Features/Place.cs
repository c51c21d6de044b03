using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>
/// Where the caret is, told from the tokens before it. That works in a statement which is only half written.
/// </summary>
/// <param name="Word">The name that the caret touches, or the empty span at the caret.</param>
/// <param name="Before">The tokens of the statement before that word.</param>
/// <param name="Statement">The statement; null on a line that has none yet.</param>
internal sealed record Place(SourceSpan Word, IReadOnlyList<SyntaxToken> Before, Statement? Statement)
{
    /// <summary>Whether the statement has arrows, in which case its first word is a name and no keyword.</summary>
    public bool IsLink => Before.Any(token => token.Kind == TokenKind.Arrow);

    /// <summary>The keyword that the statement starts with, if the caret is past it.</summary>
    public Keyword? Keyword => Before.Count > 0 && !IsLink ? Keywords.Find(Before[0].Text) : null;

    public StatementKind? Starts => Keyword?.Starts;

    /// <summary>Whether it is in the brackets after a node, where a class goes.</summary>
    public bool IsAtClass => KindBack(1) == TokenKind.OpenBracket && KindBack(2) == TokenKind.Name;

    public bool IsInBrackets => DepthOf(Before) > 0;

    public bool IsAfterArrow => KindBack(1) == TokenKind.Arrow;

    public bool IsAfterComma => KindBack(1) == TokenKind.Comma && !IsInBrackets;

    public bool IsAtKey =>
        Starts is StatementKind.Node or StatementKind.Class && (KindBack(1) == TokenKind.Colon || IsAfterComma);

    /// <summary>The name before the last <c>=</c> outside brackets.</summary>
    public string? Key
    {
        get
        {
            string? key = null;
            int depth = 0;
            for (int index = 1; index < Before.Count; index++)
            {
                depth += DepthChange(Before[index]);
                if (depth == 0 && Before[index].Kind == TokenKind.Equal)
                {
                    key = Before[index - 1].Text;
                }
            }

            return key;
        }
    }

    /// <summary>Null inside a comment, a number or text that was not read.</summary>
    public static Place? At(SyntaxTree tree, int position)
    {
        SourceText source = tree.Source;
        if (IsInComment(source, position))
        {
            return null;
        }

        SourceSpan word = source.At(position);
        if (tree.FindStatementFrom(position) is not { } statement)
        {
            return new Place(word, [], Statement: null);
        }

        List<SyntaxToken> before = [];
        foreach (SyntaxToken token in statement.Tokens.TakeWhile(token => token.Span.Start <= position))
        {
            if (token.Kind == TokenKind.Name && position <= token.Span.End)
            {
                word = token.Span;
                break;
            }

            if (token.Span.Start < position && position < token.Span.End)
            {
                return null;
            }

            if (token.Span.End <= position)
            {
                before.Add(token);
            }
        }

        return HasEnded(before, word) ? new Place(word, [], Statement: null) : new Place(word, before, statement);
    }

    /// <summary>The kind of a token, counted back from the word: 1 is the one just before it.</summary>
    public TokenKind KindBack(int steps) => steps <= Before.Count ? Before[^steps].Kind : TokenKind.End;

    public string TextBack(int steps) => steps <= Before.Count ? Before[^steps].Text : "";

    /// <summary>The kind of the token that follows the word in its statement.</summary>
    public TokenKind KindAhead()
    {
        int next = Before.Count + (Word.Length > 0 ? 1 : 0);
        return Statement?.Tokens is { } tokens && next < tokens.Count ? tokens[next].Kind : TokenKind.End;
    }

    /// <summary>The language has no strings, so any comment mark earlier on the line starts a comment.</summary>
    private static bool IsInComment(SourceText source, int position)
    {
        for (int index = position - 1; index >= 0 && !Characters.IsLineBreak(source[index]); index--)
        {
            if (Characters.StartsComment(source[index], source[index + 1]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A statement goes on past its line only after a comma or inside brackets.</summary>
    private static bool HasEnded(List<SyntaxToken> before, SourceSpan word)
    {
        if (before is not [.., var last] || word.Source.EndOfLine(last.Span.End) >= word.Start)
        {
            return false;
        }

        return last.Kind != TokenKind.Comma && DepthOf(before) <= 0;
    }

    private static int DepthOf(IEnumerable<SyntaxToken> tokens) => tokens.Sum(DepthChange);

    private static int DepthChange(SyntaxToken token) =>
        token.Kind switch
        {
            TokenKind.OpenParenthesis or TokenKind.OpenBracket => 1,
            TokenKind.CloseParenthesis or TokenKind.CloseBracket => -1,
            _ => 0,
        };
}
