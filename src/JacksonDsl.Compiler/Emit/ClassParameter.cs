using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;

namespace JacksonDsl.Compiler.Emit;

/// <summary>A network's parameter, as generated code writes it.</summary>
/// <param name="Index">Its place among the parameters.</param>
/// <param name="Definition">Its names, default and unit.</param>
/// <param name="Field">The field in which a result keeps its value.</param>
/// <param name="Summary">The user's comment on it and its unit, as XML.</param>
/// <param name="HasChoices">Whether a plan may choose it.</param>
internal sealed record ClassParameter(
    int Index,
    ParameterDefinition Definition,
    string Field,
    string Summary,
    bool HasChoices
)
{
    /// <summary>Its name as the argument of a method.</summary>
    public string Argument => Identifiers.Escape(Definition.CodeName);

    public bool IsWhole => Definition.IsWhole;

    public string Type => IsWhole ? "int" : "double";

    public string Default => Numbers.RoundTrip(Definition.Default);

    public string Declaration => $"{Type} {Argument}";

    public string OptionalDeclaration => $"{Declaration} = {Default}";
}
