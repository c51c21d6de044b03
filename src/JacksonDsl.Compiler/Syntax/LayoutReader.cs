using System.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Turns a tree into its lines, each spaced and indented but not yet aligned.</summary>
internal sealed class LayoutReader
{
    private const int IndentationStep = 4;
    private const int DeepestIndentation = 8 * IndentationStep;

    private readonly List<LayoutLine> _lines = [];
    private readonly StringBuilder _code = new();

    /// <summary>For each open bracket, the indentation of the line that opened it.</summary>
    private readonly Stack<int> _openBrackets = [];
    private LayoutLine _line = new();

    private LayoutReader() { }

    private int ContinuedIndentation
    {
        get
        {
            int outer = _openBrackets.Count > 0 ? _openBrackets.Peek() : 0;
            return Math.Min(outer + IndentationStep, DeepestIndentation);
        }
    }

    public static List<LayoutLine> Read(SyntaxTree tree)
    {
        var reader = new LayoutReader();
        foreach (Statement statement in tree.Statements)
        {
            reader.ReadStatement(statement.Tokens);
        }

        reader.ReadTrivia(tree.EndOfFile.LeadingTrivia, indentation: 0);
        reader.EndLine("");
        return reader._lines;
    }

    private static bool Closes(TokenKind kind) => kind is TokenKind.CloseParenthesis or TokenKind.CloseBracket;

    private static string DeclaringKeywordOf(TokenList tokens)
    {
        bool startsWithTwoNames = tokens is [{ Kind: TokenKind.Name }, { Kind: TokenKind.Name }, ..];
        return startsWithTwoNames ? tokens[0].Text : "";
    }

    private void ReadStatement(TokenList tokens)
    {
        var spacing = new TokenSpacing(tokens);
        string keyword = DeclaringKeywordOf(tokens);
        for (int index = 0; index < tokens.Count; index++)
        {
            SyntaxToken token = tokens[index];
            int indentation = index == 0 ? 0 : ContinuedIndentation;
            ReadTrivia(token.LeadingTrivia, indentation);
            if (_code.Length == 0)
            {
                _line.Keyword = keyword;
                _line.Indentation = Closes(token.Kind) ? _openBrackets.Peek() : indentation;
            }
            else if (keyword.Length > 0 && tokens[index - 1].Kind == TokenKind.Colon && _line.Label.Length == 0)
            {
                _line.Label = TakeCode();
            }
            else if (spacing.HasSpaceBefore(index))
            {
                _code.Append(' ');
            }

            Append(token);
            ReadTrivia(token.TrailingTrivia, _line.Indentation);
        }
    }

    private void Append(SyntaxToken token)
    {
        _code.Append(token.Span.Source.Text, token.Span.Start, token.Span.Length);
        if (token.Kind is TokenKind.OpenParenthesis or TokenKind.OpenBracket)
        {
            _openBrackets.Push(_line.Indentation);
        }
        else if (Closes(token.Kind))
        {
            _openBrackets.Pop();
        }
    }

    private void ReadTrivia(IEnumerable<Trivia> trivia, int indentation)
    {
        foreach (Trivia piece in trivia)
        {
            if (piece.Kind == TriviaKind.Comment)
            {
                // Any other space may be a letter of a legacy code page that happens to read as UTF-8.
                _line.Comment = piece.Span.Text.TrimEnd(' ', '\t');
                _line.Indentation = indentation;
            }
            else if (piece.Kind == TriviaKind.LineBreak)
            {
                EndLine(piece.Span.Text);
            }
        }
    }

    private void EndLine(string lineBreak)
    {
        _line.Code = TakeCode();
        _line.LineBreak = lineBreak;
        _lines.Add(_line);
        _line = new LayoutLine();
    }

    private string TakeCode()
    {
        string code = _code.ToString();
        _code.Clear();
        return code;
    }
}
