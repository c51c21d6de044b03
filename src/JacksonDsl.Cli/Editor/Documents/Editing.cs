using System.Text;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Documents;

/// <summary>Makes many edits to a text without copying it for each.</summary>
internal static class Editing
{
    /// <summary>
    /// Each change is to the text that the one before it left. Editors send those of a rename from the last to the
    /// first, so that none moves the next, and such a run is made in one pass.
    /// </summary>
    public static string Apply(string text, IEnumerable<ContentChange> changes)
    {
        var source = new SourceText(text);
        Stack<TextEdit> run = [];
        foreach (ContentChange change in changes)
        {
            if (run.TryPeek(out TextEdit previous) && Locate(change, source).End >= previous.Span.Start)
            {
                source = new SourceText(Apply(source.Text, run));
                run.Clear();
            }

            run.Push(new TextEdit(Locate(change, source), change.Text));
        }

        return Apply(source.Text, run);
    }

    /// <summary>All the edits are to the text as it is given.</summary>
    public static string Apply(string text, IEnumerable<TextEdit> editsInOrder)
    {
        var result = new StringBuilder(text.Length);
        int copied = 0;
        foreach (TextEdit edit in editsInOrder)
        {
            result.Append(text, copied, edit.Span.Start - copied).Append(edit.NewText);
            copied = edit.Span.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    private static SourceSpan Locate(ContentChange change, SourceText source) =>
        change.Range?.In(source) ?? source.Whole;
}
