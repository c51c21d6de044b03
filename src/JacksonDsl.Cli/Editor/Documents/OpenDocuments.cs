using System.Collections.Concurrent;
using JacksonDsl.Cli.Editor.Protocol;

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
        if (Find(changed) is { } revision)
        {
            Replace(changed.TextDocument, Editing.Apply(revision.Text, changed.ContentChanges));
        }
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
            Drop(uri);
        }
    }

    /// <summary>The server may end in the middle of an edit. Only the thread that removes a revision ends it.</summary>
    private void Drop(string uri)
    {
        _revisions.TryRemove(uri, out Revision? revision);
        revision?.Dispose();
    }

    private void Replace(DocumentId document, string text)
    {
        Drop(document.Uri);
        var revision = new Revision(document.Uri, document.Version, text);
        _revisions[document.Uri] = revision;
        _ = reporter.FollowAsync(revision);
    }
}
