namespace JacksonDsl.Cli.Rendering;

/// <summary>Named values in order: an object in JSON, and a row in CSV.</summary>
internal sealed class Fields : List<(string Key, object? Value)>
{
    /// <summary>Gives a collection expression this type where nothing else does.</summary>
    public static Fields Of(Fields fields) => fields;

    public void Add(string key, object? value) => Add((key, value));

    /// <summary>The first value with a key, or null if there is none.</summary>
    public object? ValueOf(string key) => Find(item => item.Key == key).Value;
}
