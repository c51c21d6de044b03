namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// An attribute's argument as <c>.jnet</c> text, or the error that it has instead. Its anchor is an index into a
/// table of locations that the host keeps apart, so that moving the code does not change the model.
/// </summary>
internal sealed record AttributeValue(string Text, int Anchor, string? Error = null);

/// <summary>One attribute, named without its suffix, with its arguments under the names of its properties.</summary>
internal sealed record AttributeUse(
    string Kind,
    int Anchor,
    EquatableArray<(string Key, AttributeValue Value)> Arguments
)
{
    public AttributeValue? this[string key] => Arguments.FirstOrDefault(argument => argument.Key == key).Value;
}

/// <summary>The attributed type, or a member of its <c>Node</c> enum.</summary>
internal sealed record AttributeTarget(string Name, int Anchor, EquatableArray<AttributeUse> Attributes);
