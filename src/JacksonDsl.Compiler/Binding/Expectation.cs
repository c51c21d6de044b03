namespace JacksonDsl.Compiler.Binding;

/// <summary>What a value must be where it stands.</summary>
/// <param name="Dimension">The dimension that it needs.</param>
/// <param name="Subject">The value in words, for a message.</param>
/// <param name="IfReciprocal">Advice for a rate where a time belongs, or the other way round.</param>
internal sealed record Expectation(Dimension Dimension, string Subject, string? IfReciprocal = null);
