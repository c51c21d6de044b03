using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>An expression without errors. Its term is in the network's unit.</summary>
internal readonly record struct BoundValue(Term Term, Dimension Dimension);
