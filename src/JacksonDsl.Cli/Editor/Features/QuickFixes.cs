using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Features;

internal static class QuickFixes
{
    /// <summary>The fixes for whole lines of a range, so that the caret need not be on the mark.</summary>
    public static List<CodeAction> In(Findings findings, CodeActionParams request)
    {
        // An editor that asks for other kinds on saving may apply whatever it gets.
        if (request.Context?.Only is [_, ..] kinds && !kinds.Any(kind => kind is "" or CodeAction.QuickFix))
        {
            return [];
        }

        List<CodeAction> actions = [];
        foreach (NetworkDiagnostic found in findings.Diagnostics.InSourceOrder())
        {
            var range = TextRange.Of(found.Span);
            if (range.End.Line < request.Range.Start.Line || range.Start.Line > request.Range.End.Line)
            {
                continue;
            }

            foreach (Fix fix in found.Fixes)
            {
                WorkspaceEdit edit = ToProtocol(request.TextDocument.Uri, [fix.Edit]);
                actions.Add(new CodeAction(fix.Title, [Reporter.ToProtocol(found)], !fix.OnlySilences, edit));
            }
        }

        return actions;
    }

    public static WorkspaceEdit ToProtocol(string uri, IEnumerable<TextEdit> edits)
    {
        RangeEdit[] converted = [.. edits.Select(edit => new RangeEdit(TextRange.Of(edit.Span), edit.NewText))];
        return new WorkspaceEdit(new() { [uri] = converted });
    }
}
