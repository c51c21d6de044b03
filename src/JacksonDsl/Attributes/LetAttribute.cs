namespace JacksonDsl;

/// <summary>Names an expression, as <c>let</c> does in a file.</summary>
/// <param name="name">The name.</param>
/// <param name="value">A number, or an expression in a string.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class LetAttribute(string name, object value) : Attribute
{
    /// <summary>The name.</summary>
    public string Name { get; } = name;

    /// <summary>What the name stands for.</summary>
    public object Value { get; } = value;
}
