using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A parameter or a <c>let</c>.</summary>
internal sealed class ValueSymbol(ValueDeclaration declaration, int parameterIndex)
{
    public ValueDeclaration Declaration => declaration;

    public Name Name => declaration.Name;

    /// <summary>Its place among the parameters; not used for a <c>let</c>.</summary>
    public int ParameterIndex => parameterIndex;

    /// <summary>What the name stands for; null until it is bound, and if it has an error.</summary>
    public BoundValue? Value { get; set; }

    public bool IsUsed { get; set; }

    /// <summary>Whether a server count or the population is made of it by whole-number arithmetic.</summary>
    public bool IsCounted { get; set; }
}
