namespace JacksonDsl;

/// <summary>Declares what <c>Plan</c> makes as large as it can.</summary>
/// <param name="objective">An expression over parameters and results.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class MaximizeAttribute(string objective) : Attribute
{
    /// <summary>The expression to maximize.</summary>
    public string Objective { get; } = objective;
}
