using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// A parsed file. It never changes, and it holds all of the text: where the parser gives up on a file, the last
/// statement is one <see cref="TokenKind.Unread"/> token.
/// </summary>
/// <param name="Source">The text.</param>
/// <param name="Statements">The statements, in order.</param>
/// <param name="EndOfFile">An empty token, which owns the trivia after the last statement.</param>
/// <param name="Network">What the statements declare, sorted by kind.</param>
/// <param name="Directives">The <c>disable-next-line</c> comments.</param>
/// <param name="Diagnostics">The syntax errors.</param>
internal sealed record SyntaxTree(
    SourceText Source,
    IReadOnlyList<Statement> Statements,
    SyntaxToken EndOfFile,
    NetworkSyntax Network,
    Directives Directives,
    DiagnosticList Diagnostics
)
{
    /// <summary>The last statement that starts at or before a position.</summary>
    public Statement? FindStatementFrom(int position)
    {
        int index = Statement.LastFrom(Statements, position);
        return index >= 0 ? Statements[index] : null;
    }
}
