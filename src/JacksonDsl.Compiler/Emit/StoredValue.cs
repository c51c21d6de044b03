namespace JacksonDsl.Compiler.Emit;

/// <summary>An argument that a generated constructor keeps in a private field.</summary>
internal sealed record StoredValue(string Type, string Field, string Argument)
{
    public string FieldDeclaration => $"private readonly {Type} {Field};";

    public string ArgumentDeclaration => $"{Type} {Argument}";

    public string Assignment => $"{Field} = {Argument};";

    public static StoredValue Of(ClassParameter parameter) => new(parameter.Type, parameter.Field, parameter.Argument);
}
