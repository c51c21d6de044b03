using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>Collects the diagnostics of one stage, on top of those of the stages before it.</summary>
internal sealed class DiagnosticBag(DiagnosticList earlier, ISilencer? silencer)
{
    /// <summary>Past this, more errors help nobody, and looking for the nearest name to each would take long.</summary>
    private const int MostErrors = 200;

    private readonly List<NetworkDiagnostic> _diagnostics = [.. earlier.InOrderFound];

    public DiagnosticBag()
        : this(DiagnosticList.Empty, silencer: null) { }

    public int ErrorCount { get; private set; } = earlier.ErrorCount;

    public bool IsFull => ErrorCount > MostErrors;

    public void Report(Rule rule, SourceSpan span, string message, Fix? fix = null)
    {
        if (IsFull)
        {
            return;
        }

        var diagnostic = new NetworkDiagnostic(rule, message, span);

        // An attribute's argument is not the text that the user wrote, so an edit of it would mean nothing.
        if (fix is not null && !span.Source.IsAttributeArgument)
        {
            diagnostic = diagnostic with { Fixes = [fix] };
        }

        if (diagnostic.Severity == Severity.Error)
        {
            AddError(diagnostic);
        }
        else
        {
            AddUnlessSilenced(diagnostic);
        }
    }

    /// <summary>Reports a message made of what is wrong and what to do.</summary>
    public void Report(Rule rule, SourceSpan span, string problem, Advice advice) =>
        Report(rule, span, $"{problem} {advice.Text}", advice.Fix);

    public DiagnosticList ToList() => new(_diagnostics, ErrorCount);

    private void AddError(NetworkDiagnostic error)
    {
        ErrorCount++;
        if (!IsFull)
        {
            _diagnostics.Add(error);
            return;
        }

        string message =
            $"There are more than {Numbers.Count(MostErrors)} errors, and the rest are not shown. Fix these first.";
        _diagnostics.Add(new NetworkDiagnostic(Rule.LimitPassed, message, error.Span));
    }

    private void AddUnlessSilenced(NetworkDiagnostic diagnostic)
    {
        if (silencer?.IsSilenced(diagnostic) == true)
        {
            return;
        }

        if (diagnostic.Severity == Severity.Warning && silencer?.FixToSilence(diagnostic) is { } silence)
        {
            diagnostic = diagnostic with { Fixes = [.. diagnostic.Fixes, silence] };
        }

        _diagnostics.Add(diagnostic);
    }
}
