using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A network's definition, with the way back from each part of it to the source.</summary>
/// <param name="Syntax">The declarations.</param>
/// <param name="Context">The symbols, terms and units.</param>
/// <param name="Links">The sources and routes.</param>
/// <param name="Goals">The requirements and the objective.</param>
/// <param name="Definition">The network as terms over its parameters.</param>
/// <param name="Diagnostics">What parsing and binding found.</param>
/// <param name="Spans">Where each part was written.</param>
internal sealed record BoundNetwork(
    NetworkSyntax Syntax,
    BindingContext Context,
    BoundLinks Links,
    BoundGoals Goals,
    NetworkDefinition Definition,
    DiagnosticList Diagnostics,
    PartSpans Spans
)
{
    public Symbols Symbols => Context.Symbols;

    public IReadOnlyList<NodeDeclaration> Nodes { get; } = [.. Context.Symbols.Nodes.Select(node => node.Declaration)];

    public IEnumerable<ValueSymbol> Parameters => Symbols.Parameters;

    /// <summary>Whether the network itself has errors, and not only its goals.</summary>
    public bool IsBroken => Diagnostics.ErrorCount > Goals.ErrorCount;
}
