using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;

namespace JacksonDsl.Tests.Support;

internal static class Parsed
{
    /// <summary>A valid file's network at its defaults, without generating code.</summary>
    public static Network Network(string text)
    {
        NetworkDefinition definition = Definition(text);
        return definition.Instantiate(definition.Defaults).Network
            ?? throw new ArgumentException("The network is invalid.", nameof(text));
    }

    public static NetworkDefinition Definition(string text)
    {
        var diagnostics = new DiagnosticBag();
        NetworkSyntax syntax = FileParser.Parse(new SourceText(text), "", diagnostics, default);
        NetworkDefinition definition = Binder.Bind(syntax, diagnostics, default).Definition;
        if (diagnostics.ErrorCount > 0)
        {
            throw new ArgumentException(diagnostics.InSourceOrder()[0].Message, nameof(text));
        }

        return definition;
    }
}
