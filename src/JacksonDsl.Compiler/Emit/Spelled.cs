namespace JacksonDsl.Compiler.Emit;

internal enum Precedence
{
    Conditional,
    Sum,
    Product,
    Unary,
    Primary,
}

/// <summary>A C# expression, with how tightly it binds.</summary>
internal readonly record struct Spelled(string Text, Precedence Precedence)
{
    /// <summary>The text, in brackets if it binds less tightly than its place needs.</summary>
    public string At(Precedence needed) => Precedence >= needed ? Text : $"({Text})";
}
