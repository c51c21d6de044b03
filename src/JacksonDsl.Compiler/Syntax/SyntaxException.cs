using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Abandons the statement being parsed. Parsing goes on with the next one.</summary>
internal sealed class SyntaxException(SourceSpan span, string message, Rule rule = Rule.Syntax) : Exception(message)
{
    public SourceSpan Span => span;

    public Rule Rule => rule;
}
