using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>An edit that removes a diagnostic.</summary>
/// <param name="Title">What it does, for a menu.</param>
/// <param name="Edit">The change to the file.</param>
internal sealed record Fix(string Title, TextEdit Edit)
{
    /// <summary>Whether it hides a warning and leaves its cause.</summary>
    public bool OnlySilences { get; init; }

    public static Fix Replace(SourceSpan span, string text) => new($"Change to '{text}'", new TextEdit(span, text));
}
