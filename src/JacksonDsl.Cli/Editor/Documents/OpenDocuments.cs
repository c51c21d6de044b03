using System.Collections.Concurrent;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Documents;

/// <summary>The editor's text of each open file. The server never reads the disk.</summary>
internal sealed class OpenDocuments(Reporter reporter)
{
    private readonly ConcurrentDictionary<string, Revision> _revisions = [];

    public Revision? Find(DocumentParams request) => _revisions.GetValueOrDefault(request.TextDocument.Uri);

    public void Open(DocumentParams opened)
    {
        if (opened.TextDocument.Text is { } text)
        {
            Replace(opened.TextDocument, text);
        }
    }

    public void Change(ChangeParams changed)
    {
        if (Find(changed) is not { } revision)
        {
            return;
        }

        string text = revision.Text;
        foreach (ContentChange change in changed.ContentChanges)
        {
            var source = new SourceText(text);
            text = new TextEdit(change.Range?.In(source) ?? source.Whole, change.Text).Apply();
        }

        Replace(changed.TextDocument, text);
    }

    public void Close(DocumentParams closed)
    {
        if (_revisions.TryRemove(closed.TextDocument.Uri, out Revision? revision))
        {
            revision.Dispose();
            reporter.Clear(revision.Uri);
        }
    }

    public void CloseAll()
    {
        foreach (string uri in _revisions.Keys)
        {
            _revisions.TryRemove(uri, out Revision? revision);
            revision?.Dispose();
        }
    }

    private void Replace(DocumentId document, string text)
    {
        _revisions.GetValueOrDefault(document.Uri)?.Dispose();
        var revision = new Revision(document.Uri, document.Version, text);
        _revisions[document.Uri] = revision;
        _ = reporter.FollowAsync(revision);
    }
}
