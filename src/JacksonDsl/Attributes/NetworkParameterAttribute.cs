namespace JacksonDsl;

/// <summary>Declares an input of the generated <c>Analyze</c>, as <c>param</c> does in a file.</summary>
/// <param name="name">The parameter's name.</param>
/// <param name="defaultValue">A number, or a constant in a string such as <c>"120/s"</c>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class NetworkParameterAttribute(string name, object defaultValue) : Attribute
{
    /// <summary>The parameter's name.</summary>
    public string Name { get; } = name;

    /// <summary>The value that the build checks, and that a caller gets by leaving the argument out.</summary>
    public object DefaultValue { get; } = defaultValue;

    /// <summary>Makes the parameter an <see cref="int"/>.</summary>
    public bool Whole { get; set; }

    /// <summary>The range that <c>Plan</c> searches, such as <c>"1..64"</c>.</summary>
    public string? Choose { get; set; }

    /// <summary>Plain text for the generated documentation.</summary>
    public string? Description { get; set; }
}
