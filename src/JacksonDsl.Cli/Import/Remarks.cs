using JacksonDsl.Cli.Import.Drafts;

namespace JacksonDsl.Cli.Import;

internal enum RemarkKind
{
    /// <summary>Only for the written file.</summary>
    Comment,

    /// <summary>Something is lost. It is printed, and is also a comment.</summary>
    Warning,

    /// <summary>Nothing is written.</summary>
    Error,
}

/// <param name="Kind">How much it matters.</param>
/// <param name="Line">The line of the XML, or 0 for the whole file.</param>
/// <param name="Text">Sentences that stand alone, with JMT's names.</param>
/// <param name="Subject">The node or class that it is written above.</param>
internal sealed record Remark(RemarkKind Kind, int Line, string Text, Declared? Subject = null);

/// <summary>All that an import has to say, in the order found and once each.</summary>
internal sealed class Remarks
{
    private readonly List<Remark> _all = [];
    private readonly HashSet<Remark> _seen = [];

    public IReadOnlyList<Remark> All => _all;

    public bool HasErrors { get; private set; }

    public void Comment(Declared subject, string text) => Add(new(RemarkKind.Comment, subject.Line, text, subject));

    public void Warn(Declared subject, string text) => Add(new(RemarkKind.Warning, subject.Line, text, subject));

    public void Warn(int line, string text) => Add(new(RemarkKind.Warning, line, text));

    public void Refuse(int line, string text)
    {
        HasErrors = true;
        Add(new(RemarkKind.Error, line, text));
    }

    /// <summary>Records a step's refusal and goes on, so that one run names every obstacle.</summary>
    public void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (ImportException error)
        {
            Refuse(error.Line, error.Message);
        }
    }

    private void Add(Remark remark)
    {
        if (_seen.Add(remark))
        {
            _all.Add(remark);
        }
    }
}
