using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Cli.Editor.Features;

internal static class Reformatting
{
    /// <summary>No edits if the file is in style already, or has syntax errors.</summary>
    public static RangeEdit[] Format(Compilation compilation, DocumentParams _)
    {
        SyntaxTree tree = compilation.Tree!;
        if (Formatter.Format(tree) is not { } formatted || formatted == tree.Source.Text)
        {
            return [];
        }

        return [new RangeEdit(TextRange.Of(tree.Source.Whole), formatted)];
    }
}
