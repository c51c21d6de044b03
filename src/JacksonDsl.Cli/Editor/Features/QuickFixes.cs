using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Cli.Editor.Features;

internal static class QuickFixes
{
    /// <summary>The fixes of the diagnostics on the lines of a range, so that the caret need not be on the mark.</summary>
    public static List<CodeAction> In(Findings findings, RangeParams request)
    {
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
