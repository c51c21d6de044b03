using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

internal sealed class NodeSymbol(NodeDeclaration declaration, int index, ReferenceIndex references) : Symbol(references)
{
    public NodeDeclaration Declaration => declaration;

    public override Name Name => declaration.Name;

    /// <summary>Its place among the nodes.</summary>
    public int Index => index;
}
