using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Abandons the statement being parsed. Parsing goes on with the next one.</summary>
internal sealed class SyntaxException(SourceSpan span, string message, Rule rule = Rule.Syntax, Fix? fix = null)
    : Exception(message)
{
    public SourceSpan Span => span;

    /// <summary>
    /// Reports what stopped a statement. Undecodable text is the cause of any other error near it, so it comes first.
    /// </summary>
    public void Report(List<Token> statement, DiagnosticBag diagnostics)
    {
        int undecodable = statement.FindIndex(token => token.Kind == TokenKind.Undecodable);
        if (undecodable >= 0)
        {
            diagnostics.ReportUndecodable(statement[undecodable].Span);
        }
        else
        {
            diagnostics.Report(rule, span, Message, fix);
        }
    }
}
