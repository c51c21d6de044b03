using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A parameter or a <c>let</c>.</summary>
internal sealed class ValueSymbol(ValueDeclaration declaration, int parameterIndex, ReferenceIndex references)
    : Symbol(references)
{
    public const int NotAParameter = -1;

    public ValueDeclaration Declaration => declaration;

    public override Name Name => declaration.Name;

    /// <summary>Its place among the parameters; <see cref="NotAParameter"/> for a <c>let</c>.</summary>
    public int ParameterIndex => parameterIndex;

    /// <summary>What the name stands for; null until it is bound, and if it has an error.</summary>
    public BoundValue? Value { get; set; }

    /// <summary>Whether it is used, or a misspelt name was probably meant to use it.</summary>
    public bool IsUsed { get; set; }

    /// <summary>Whether a server count or the population is made of it by whole-number arithmetic.</summary>
    public bool IsCounted { get; set; }
}
