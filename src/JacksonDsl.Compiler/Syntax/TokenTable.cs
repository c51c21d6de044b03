using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// The tokens of one file, in order. A large file has millions, so each is three numbers that the collector need not
/// trace, and its trivia is whatever lies between it and its neighbours.
/// </summary>
internal sealed class TokenTable
{
    /// <summary>Rows come in pages, since a list this long would set off a full collection each time it grew.</summary>
    private const int RowsInAPage = 1024;

    private readonly List<Row[]> _pages = [];
    private readonly SourceText _source;
    private int _count;

    private TokenTable(SourceText source) => _source = source;

    public TokenKind KindOf(int index) => RowAt(index).Kind;

    public SourceSpan SpanOf(int index) => new(_source, RowAt(index).Start, RowAt(index).Length);

    /// <summary>Where a token's leading trivia starts.</summary>
    public int FullStartOf(int index) => index == 0 ? 0 : FullEndOf(index - 1);

    /// <summary>Where a token's trailing trivia ends: at the next token or the next line, whichever is first.</summary>
    public int FullEndOf(int index)
    {
        int end = SpanOf(index).End;
        if (index == _count - 1)
        {
            return end;
        }

        int nextToken = RowAt(index + 1).Start;
        for (int position = end; position < nextToken; position++)
        {
            if (Characters.IsLineBreak(_source[position]))
            {
                return _source.StartOfNextLine(position);
            }
        }

        return nextToken;
    }

    private Row RowAt(int index) => _pages[index / RowsInAPage][index % RowsInAPage];

    private void Append(Row row)
    {
        if (_count % RowsInAPage == 0)
        {
            _pages.Add(new Row[RowsInAPage]);
        }

        _pages[_count / RowsInAPage][_count % RowsInAPage] = row;
        _count++;
    }

    private readonly record struct Row(TokenKind Kind, int Start, int Length);

    /// <summary>The only way to add to a table, which the parser drops when it is done.</summary>
    internal sealed class Builder(SourceText source)
    {
        private readonly TokenTable _table = new(source);

        public TokenList Add(List<Token> tokens)
        {
            int first = _table._count;
            foreach (Token token in tokens)
            {
                _table.Append(new Row(token.Kind, token.Span.Start, token.Span.Length));
            }

            return new TokenList(_table, first, tokens.Count);
        }
    }
}
