using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Tests.Support;

internal static class Parsed
{
    /// <summary>A valid file's network at its defaults, without generating code.</summary>
    public static Network Network(string text)
    {
        var diagnostics = new DiagnosticBag();
        var definition = Binder.Bind(FileParser.Parse(new SourceText(text), "", diagnostics, default), diagnostics, default).Definition;
        return (diagnostics.ErrorCount == 0 ? definition.Instantiate(definition.Defaults).Network : null) ?? throw new ArgumentException("The network is invalid.", nameof(text));
    }
}
