using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Joins lines into statements, each with its comments.</summary>
internal sealed class StatementReader(SourceText source)
{
    private readonly Lexer _lexer = new(source);
    private readonly List<Token> _line = [];
    private readonly List<string> _comments = [];
    private string? _lineComment;
    private int _openBrackets;

    public List<Token> Tokens { get; } = [];

    public string? Documentation => _comments.Count > 0 ? string.Join("\n", _comments) : null;

    /// <summary>The ids of the warnings that directives turn off in the statement.</summary>
    public List<string> SilencedIds { get; } = [];

    private bool IsStatementComplete =>
        Tokens.Count > 0 && _openBrackets <= 0 && Tokens[Tokens.Count - 1].Kind != TokenKind.Comma;

    /// <summary>Reads the next statement, and returns false at the end of the file.</summary>
    public bool MoveNext()
    {
        Tokens.Clear();
        SilencedIds.Clear();
        _comments.Clear();
        _openBrackets = 0;
        while (!IsStatementComplete && TryPeekLine())
        {
            // A bracket that is never closed must not swallow the statements after it.
            if (Tokens.Count > 0 && StartsStatement(_line))
            {
                break;
            }

            TakeLine();
        }

        return Tokens.Count > 0;
    }

    private bool StartsStatement(List<Token> line)
    {
        if (line.Count < 2)
        {
            return false;
        }

        Keyword? keyword = Keywords.Find(line[0].Text);
        return line[1].Kind switch
        {
            TokenKind.Arrow => true,
            TokenKind.OpenBracket => line is [_, _, _, _, { Kind: TokenKind.Arrow }, ..],
            TokenKind.Equal => keyword is { IsSetting: true } && !MayGoOnWith(keyword),
            TokenKind.Name or TokenKind.Number => keyword is { Starts: not null, IsSetting: false },
            _ => false,
        };
    }

    /// <summary>
    /// A class has the settings as keys, and a condition in brackets may start with a name 'arrivals'.
    /// </summary>
    private bool MayGoOnWith(Keyword setting) =>
        Tokens[0].Is(Keywords.Class) || (setting == Keywords.Arrivals && _openBrackets > 0);

    /// <summary>Reads a line, unless the last one is still waiting. Returns false at the end of the file.</summary>
    private bool TryPeekLine()
    {
        if (_line.Count > 0)
        {
            return true;
        }

        if (_lexer.IsAtEnd)
        {
            return false;
        }

        _lineComment = _lexer.ReadLine(_line);
        return true;
    }

    /// <summary>Moves the line into the statement.</summary>
    private void TakeLine()
    {
        // Semicolons at the end of a line are trivia.
        while (_line.Count > 0 && _line[_line.Count - 1].Kind == TokenKind.Semicolon)
        {
            _line.RemoveAt(_line.Count - 1);
        }

        TakeComment();
        foreach (Token token in _line)
        {
            if (token.Kind is TokenKind.OpenParenthesis or TokenKind.OpenBracket)
            {
                _openBrackets++;
            }
            else if (token.Kind is TokenKind.CloseParenthesis or TokenKind.CloseBracket)
            {
                _openBrackets--;
            }

            Tokens.Add(token);
        }

        _line.Clear();
    }

    private void TakeComment()
    {
        if (_lineComment is null)
        {
            // A blank line parts the comments above it from the statement below.
            if (_line.Count == 0 && Tokens.Count == 0)
            {
                _comments.Clear();
            }
        }
        else if (Directives.IsDirective(_lineComment))
        {
            SilencedIds.AddRange(Directives.IdsIn(_lineComment));
        }
        else if (_lineComment.Length > 0)
        {
            _comments.Add(_lineComment);
        }
    }
}
