using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

internal sealed class ClassSymbol(ClassDeclaration declaration, int index, ReferenceIndex references)
    : Symbol(references)
{
    public ClassDeclaration Declaration => declaration;

    public override Name Name => declaration.Name;

    /// <summary>Its place among the classes.</summary>
    public int Index => index;
}
