namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// Gives a file the one style. Only what lies between tokens and comments changes, and no line is joined or split, so
/// each comment stays with its statement.
/// </summary>
internal static class Formatter
{
    /// <summary>The formatted text, or null if the tree has syntax errors.</summary>
    public static string? Format(SyntaxTree tree)
    {
        if (tree.Diagnostics.HasErrors)
        {
            return null;
        }

        return LayoutWriter.Write(LayoutReader.Read(tree), tree.Source);
    }
}
