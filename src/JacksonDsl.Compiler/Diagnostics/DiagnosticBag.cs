using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>Collects the diagnostics of one network.</summary>
internal sealed class DiagnosticBag
{
    /// <summary>Past this, more errors help nobody, and looking for the nearest name to each would take long.</summary>
    private const int MostErrors = 200;

    private readonly List<NetworkDiagnostic> _diagnostics = [];
    private readonly Dictionary<string, List<SourceSpan>> _silenced = new(StringComparer.OrdinalIgnoreCase);

    public int ErrorCount { get; private set; }

    public bool IsFull => ErrorCount > MostErrors;

    public void Report(Rule rule, SourceSpan span, string message)
    {
        var diagnostic = new NetworkDiagnostic(rule, message, span);
        if (IsFull || (diagnostic.Severity != Severity.Error && IsSilenced(diagnostic)))
        {
            return;
        }

        ErrorCount += diagnostic.Severity == Severity.Error ? 1 : 0;
        _diagnostics.Add(
            IsFull
                ? new(
                    Rule.LimitPassed,
                    $"There are more than {Numbers.Count(MostErrors)} errors, and the rest are not shown. Fix these first.",
                    span
                )
                : diagnostic
        );
    }

    /// <summary>Silences a warning inside a statement. Statements must come in the order of the file.</summary>
    public void Silence(string id, SourceSpan statement)
    {
        if (!_silenced.TryGetValue(id, out List<SourceSpan>? statements))
        {
            _silenced.Add(id, statements = []);
        }

        statements.Add(statement);
    }

    public IReadOnlyList<NetworkDiagnostic> InSourceOrder() =>
        [
            .. _diagnostics
                .OrderBy(diagnostic => diagnostic.Span.Source.Anchor)
                .ThenBy(diagnostic => diagnostic.Span.Start),
        ];

    private bool IsSilenced(NetworkDiagnostic diagnostic)
    {
        if (!_silenced.TryGetValue(diagnostic.Id, out List<SourceSpan>? statements))
        {
            return false;
        }

        int found = statements.BinarySearch(
            diagnostic.Span,
            Comparer<SourceSpan>.Create((left, right) => left.Start.CompareTo(right.Start))
        );
        int last = found >= 0 ? found : ~found - 1;
        return last >= 0 && statements[last].Contains(diagnostic.Span);
    }
}
