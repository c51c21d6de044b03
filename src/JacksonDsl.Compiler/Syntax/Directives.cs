using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>The <c>disable-next-line</c> comments of a file.</summary>
/// <param name="statements">The file's statements, in order.</param>
/// <param name="silencedIds">The ids that are silenced, by the index of their statement.</param>
internal sealed class Directives(IReadOnlyList<Statement> statements, Dictionary<int, HashSet<string>> silencedIds)
    : ISilencer
{
    private const string DisableNextLine = "disable-next-line";

    public static bool IsDirective(string comment) =>
        comment.StartsWith(DisableNextLine, StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<string> IdsIn(string directive) =>
        Regex.Matches(directive, @"\b[A-Za-z]{4}[0-9]{4}\b").Cast<Match>().Select(match => match.Value);

    public bool IsSilenced(NetworkDiagnostic diagnostic) =>
        silencedIds.Count > 0
        && FindStatement(diagnostic.Span) is { } statement
        && silencedIds.TryGetValue(statement, out HashSet<string>? ids)
        && ids.Contains(diagnostic.Id);

    public Fix? FixToSilence(NetworkDiagnostic warning)
    {
        if (FindStatement(warning.Span) is not { } index)
        {
            return null;
        }

        // A broken statement may run on over the lines after it, and would take the comment for its own.
        if (index > 0 && statements[index - 1].HasError)
        {
            return null;
        }

        // The comment takes the statement's place, and the statement moves down a line with the same indentation.
        SourceSpan statement = statements[index].Span;
        string comment = $"# {DisableNextLine} {warning.Id}{statement.Source.NewLine}{IndentationOf(statement)}";
        return new Fix("Silence this warning", TextEdit.InsertBefore(statement, comment)) { OnlySilences = true };
    }

    private static string IndentationOf(SourceSpan statement)
    {
        int start = statement.Start;
        while (start > 0 && statement.Source[start - 1] is ' ' or '\t')
        {
            start--;
        }

        return statement.Source.Between(start, statement.Start).Text;
    }

    /// <summary>The index of the statement that holds a span.</summary>
    private int? FindStatement(SourceSpan span)
    {
        int index = Statement.LastFrom(statements, span.Start);
        return index >= 0 && statements[index].Span.Contains(span) ? index : null;
    }
}
