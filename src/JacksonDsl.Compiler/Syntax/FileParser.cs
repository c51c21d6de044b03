using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Parses a <c>.jnet</c> file. An error costs only the statement that it is in.</summary>
internal sealed class FileParser
{
    private const int SampleLength = 1024;
    private const int CharactersForAStrayControl = 30;
    private const int StrayControlsInAnyFile = 2;

    private readonly SourceText _source;
    private readonly TokenTable.Builder _tokens;
    private readonly DiagnosticBag _diagnostics = new();
    private readonly List<Statement> _statements = [];
    private readonly List<BrokenText> _broken = [];
    private readonly List<StatementKind> _given = [];
    private readonly Dictionary<int, HashSet<string>> _silencedIds = [];
    private SourceSpan _fallbackHeader;
    private bool _mayStartWithHeader;
    private bool _isTruncated;
    private int _nodeCount;

    private FileParser(SourceText source)
    {
        _source = source;
        _tokens = new TokenTable.Builder(source);
        _fallbackHeader = source.At(0);
    }

    /// <param name="source">The file's text.</param>
    /// <param name="fallbackName">The network's name if the file fails to give one.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static SyntaxTree Parse(SourceText source, string fallbackName, CancellationToken cancellation)
    {
        var parser = new FileParser(source);
        if (source.Text.Length > Limits.FileBytes)
        {
            parser.RefuseAsTooLarge();
        }
        else if (FindSignOfBinary(source.Text) is { } position)
        {
            parser.RefuseAsBinary(position);
        }
        else
        {
            parser.ParseStatements(cancellation);
        }

        return parser.Finish(fallbackName);
    }

    /// <summary>The tree of a file that is so large that the host did not read it.</summary>
    public static SyntaxTree ForOversizedFile(string fallbackName)
    {
        var parser = new FileParser(new SourceText(""));
        parser.RefuseAsTooLarge();
        return parser.Finish(fallbackName);
    }

    /// <summary>A stray control character may sit in a comment, but text does not have one in every thirty.</summary>
    private static int? FindSignOfBinary(string text)
    {
        int sample = Math.Min(text.Length, SampleLength);
        int[] controls = [.. Enumerable.Range(0, sample).Where(index => text[index] is < '\t' or > '\r' and < ' ')];
        if (controls.Length > Math.Max(StrayControlsInAnyFile, sample / CharactersForAStrayControl))
        {
            return controls[0];
        }

        int zero = text.IndexOf('\0');
        return zero >= 0 ? zero : null;
    }

    private void RefuseAsTooLarge()
    {
        _diagnostics.ReportTooLarge(_source.At(0));
        GiveUpAt(0);
    }

    private void RefuseAsBinary(int position)
    {
        _diagnostics.ReportBinary(_source.At(position));
        GiveUpAt(0);
    }

    /// <summary>Keeps the rest of the text in the tree, as one token.</summary>
    private void GiveUpAt(int position)
    {
        _isTruncated = true;
        if (position < _source.Text.Length)
        {
            var unread = new Token(TokenKind.Unread, _source.Between(position, _source.Text.Length));
            _statements.Add(new Statement(_tokens.Add([unread]), Declaration: null, HasError: true));
        }
    }

    private void ParseStatements(CancellationToken cancellation)
    {
        var reader = new StatementReader(_source);
        while (reader.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.SilencedIds.Count > 0)
            {
                _silencedIds[_statements.Count] = new(reader.SilencedIds, StringComparer.OrdinalIgnoreCase);
            }

            var parser = new StatementParser(new TokenCursor(reader.Tokens, _source), reader.Documentation, _given);
            bool succeeded = TryParse(parser, reader.Tokens);
            var statement = new Statement(_tokens.Add(reader.Tokens), parser.Declared, HasError: !succeeded);
            Add(statement);
            if (parser.IsSecondHeader || _diagnostics.IsFull || _nodeCount > Limits.Nodes)
            {
                GiveUpAt(_source.StartOfNextLine(statement.Span.End));
                return;
            }
        }

        CheckForHeader();
    }

    private bool TryParse(StatementParser parser, List<Token> tokens)
    {
        try
        {
            parser.Parse();
            return true;
        }
        catch (SyntaxException error)
        {
            error.Report(tokens, _diagnostics);
            NoteDamage(tokens, parser.IsRecognized);
            return false;
        }
    }

    private void NoteDamage(List<Token> tokens, bool isRecognized)
    {
        _mayStartWithHeader |= _statements.Count == 0 && !isRecognized;
        _broken.Add(
            new BrokenText([.. tokens])
            {
                MayUseNames = true,

                // After a semicolon comes another statement, which was never looked at.
                MayDeclareNames = !isRecognized || tokens.Exists(token => token.Kind == TokenKind.Semicolon),
                MayLinkNodes = !isRecognized || tokens.Exists(token => token.Kind == TokenKind.Arrow),
            }
        );
    }

    private void Add(Statement statement)
    {
        bool isFirst = _statements.Count == 0;
        _statements.Add(statement);
        if (statement.Declaration is not { } declaration)
        {
            return;
        }

        if (declaration is HeaderDeclaration header && !isFirst && _diagnostics.ErrorCount == 0)
        {
            _diagnostics.ReportLateHeader(header.Span);
        }

        if (declaration is NodeDeclaration { Class: null })
        {
            _nodeCount++;
            if (_nodeCount > Limits.Nodes)
            {
                _diagnostics.ReportTooManyNodes(statement.Tokens[0].Span);
            }
        }
    }

    private void CheckForHeader()
    {
        if (_statements.Count == 0)
        {
            _isTruncated = true;
            _diagnostics.ReportEmptyFile(_fallbackHeader);
        }
        else if (!_mayStartWithHeader && !_given.Contains(StatementKind.Header))
        {
            _fallbackHeader = _statements[0].Tokens[0].Span;
            _diagnostics.ReportMissingHeader(_fallbackHeader);
        }
    }

    private SyntaxTree Finish(string fallbackName)
    {
        var end = new Token(TokenKind.EndOfFile, _source.At(_source.Text.Length));
        SyntaxToken endOfFile = _tokens.Add([end])[0];
        IEnumerable<Declaration> declarations = _statements
            .Select(statement => statement.Declaration)
            .OfType<Declaration>();
        var network = new NetworkSyntax(fallbackName, _fallbackHeader, declarations, new Damage(_broken, _isTruncated));
        var directives = new Directives(_statements, _silencedIds);
        return new SyntaxTree(_source, _statements, endOfFile, network, directives, _diagnostics.ToList());
    }
}
