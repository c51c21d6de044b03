namespace JacksonDsl;

/// <summary>Declares a condition that the build checks, as <c>require</c> does in a file.</summary>
/// <param name="condition">A comparison such as <c>"responseTime &lt; 100ms"</c>, or <c>"stable"</c>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class RequireAttribute(string condition) : Attribute
{
    /// <summary>The condition.</summary>
    public string Condition { get; } = condition;
}
