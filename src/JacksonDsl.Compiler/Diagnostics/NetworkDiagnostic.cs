using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Diagnostics;

internal sealed record NetworkDiagnostic(Rule Rule, string Message, SourceSpan Span)
{
    public string Id => Problem.IdOf(Rule);

    public Severity Severity => Catalogue.Entries[Rule].Severity;
}
