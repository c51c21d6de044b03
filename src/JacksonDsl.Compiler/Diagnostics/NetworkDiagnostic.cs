using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Diagnostics;

internal sealed record NetworkDiagnostic(Rule Rule, string Message, SourceSpan Span)
{
    public string Id => Problem.IdOf(Rule);

    public Severity Severity => Catalogue.Entries[Rule].Severity;

    /// <summary>Edits that each remove it: the remedy, and then for a warning the comment that silences it.</summary>
    public IReadOnlyList<Fix> Fixes { get; init; } = [];
}
