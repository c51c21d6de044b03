namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>The sentence of a message that says what to do, with the edit that does it where that is certain.</summary>
internal readonly record struct Advice(string Text, Fix? Fix = null);
