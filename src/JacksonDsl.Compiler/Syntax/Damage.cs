namespace JacksonDsl.Compiler.Syntax;

/// <summary>A statement or an attribute argument with a syntax error, and what it may have been meant to do.</summary>
internal sealed record BrokenText(IReadOnlyList<Token> Tokens)
{
    public bool MayUseNames { get; init; }

    public bool MayDeclareNames { get; init; }

    /// <summary>Whether it was, or may have been, a route or a source.</summary>
    public bool MayLinkNodes { get; init; }

    public IEnumerable<string> Words => Tokens.Where(token => token.Kind == TokenKind.Name).Select(token => token.Text);
}

/// <summary>What syntax errors may have hidden, so that its absence is not reported as a second mistake.</summary>
/// <param name="broken">The text that had errors.</param>
/// <param name="isTruncated">Whether reading stopped early.</param>
internal sealed class Damage(IReadOnlyList<BrokenText> broken, bool isTruncated)
{
    private readonly HashSet<string> _used = WordsOf(broken.Where(text => text.MayUseNames));
    private readonly HashSet<string> _declared = WordsOf(broken.Where(text => text.MayDeclareNames));
    private readonly HashSet<string> _linked = WordsOf(broken.Where(text => text.MayLinkNodes));

    public IReadOnlyList<BrokenText> Broken => broken;

    /// <summary>Reading stopped early, so nothing can be said about what is missing.</summary>
    public bool IsTruncated => isTruncated;

    public IReadOnlyCollection<string> UsedWords => _used;

    /// <summary>The words that may have been the end of a route or a source.</summary>
    public IReadOnlyCollection<string> LinkedWords => _linked;

    public bool MayUse(string name) => isTruncated || _used.Contains(name);

    public bool MayDeclare(string name) => isTruncated || _declared.Contains(name);

    private static HashSet<string> WordsOf(IEnumerable<BrokenText> texts) =>
        new(texts.SelectMany(text => text.Words), Name.Comparer);
}
