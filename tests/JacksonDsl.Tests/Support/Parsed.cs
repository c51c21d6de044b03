using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Definitions;

namespace JacksonDsl.Tests.Support;

internal static class Parsed
{
    public static Compilation Compile(string text) => Compilation.FromText(text, "", CancellationToken.None);

    /// <summary>A valid file's network at its defaults, without generating code.</summary>
    public static Network Network(string text)
    {
        NetworkDefinition definition = Definition(text);
        return definition.Instantiate(definition.Defaults).Network
            ?? throw new ArgumentException("The network is invalid.", nameof(text));
    }

    public static NetworkDefinition Definition(string text)
    {
        BoundNetwork network = Compile(text).Bound;
        if (network.Diagnostics.HasErrors)
        {
            throw new ArgumentException(network.Diagnostics.InSourceOrder()[0].Message, nameof(text));
        }

        return network.Definition;
    }
}
