using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Joins lines into statements, each with its comments.</summary>
internal sealed class StatementReader(SourceText source, DiagnosticBag diagnostics)
{
    private const string Directive = "disable-next-line";

    private static readonly string[] Declarations =
    [
        "network",
        "closed",
        "internal",
        "unit",
        "param",
        "let",
        "node",
        "require",
        "minimize",
        "maximize",
    ];

    private readonly Lexer _lexer = new(source);
    private readonly List<Token> _line = [];
    private readonly List<string> _comments = [];
    private readonly List<string> _silenced = [];
    private string? _lineComment;

    public List<Token> Tokens { get; } = [];

    public string? Documentation { get; private set; }

    /// <summary>Reads the next statement, and returns false at the end of the file.</summary>
    public bool MoveNext()
    {
        Tokens.Clear();
        _comments.Clear();
        int depth = 0;
        while (_line.Count > 0 || !_lexer.IsAtEnd)
        {
            if (_line.Count == 0)
            {
                _lineComment = _lexer.ReadLine(_line);
            }

            // A bracket that is never closed must not swallow the statements after it.
            if (Tokens.Count > 0 && StartsStatement(_line))
            {
                break;
            }

            depth += TakeLine();
            if (Tokens.Count > 0 && depth <= 0 && Tokens[Tokens.Count - 1].Kind != TokenKind.Comma)
            {
                break;
            }
        }

        Documentation = _comments.Count > 0 ? string.Join("\n", _comments) : null;
        if (Tokens.Count > 0)
        {
            _silenced.ForEach(id => diagnostics.Silence(id, Tokens[0].Span.To(Tokens[Tokens.Count - 1].Span)));
            _silenced.Clear();
        }

        return Tokens.Count > 0;
    }

    private static bool StartsStatement(List<Token> line) =>
        line.Count >= 2
        && line[1].Kind switch
        {
            TokenKind.Arrow => true,
            TokenKind.Equal => line[0].Is("population") || line[0].Is("reference"),
            TokenKind.Name or TokenKind.Number => Array.Exists(Declarations, line[0].Is),
            _ => false,
        };

    /// <summary>Moves the line into the statement, and returns how many brackets it leaves open.</summary>
    private int TakeLine()
    {
        while (_line.Count > 0 && _line[_line.Count - 1].Kind == TokenKind.Semicolon)
        {
            _line.RemoveAt(_line.Count - 1);
        }

        if (_lineComment is null && _line.Count == 0 && Tokens.Count == 0)
        {
            _comments.Clear();
        }
        else if (_lineComment?.StartsWith(Directive, StringComparison.OrdinalIgnoreCase) == true)
        {
            _silenced.AddRange(
                Regex.Matches(_lineComment, @"\b[A-Za-z]{4}[0-9]{4}\b").Cast<Match>().Select(match => match.Value)
            );
        }
        else if (!string.IsNullOrEmpty(_lineComment))
        {
            _comments.Add(_lineComment!);
        }

        int opened = 0;
        foreach (Token token in _line)
        {
            opened +=
                token.Kind is TokenKind.OpenParenthesis or TokenKind.OpenBracket ? 1
                : token.Kind is TokenKind.CloseParenthesis or TokenKind.CloseBracket ? -1
                : 0;
            Tokens.Add(token);
        }

        _line.Clear();
        return opened;
    }
}
