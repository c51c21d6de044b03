using System.Text.Encodings.Web;
using System.Text.Json;

namespace JacksonDsl.Cli.Rendering;

/// <summary>
/// Writes plain values as JSON. Fields become an object and any other sequence an array, which is read as it is
/// written.
/// </summary>
internal static class Json
{
    private const int MostBytesPending = 32 * 1024;

    private static readonly JsonWriterOptions Options = new()
    {
        Indented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void Write(Stream stream, object value)
    {
        using (Utf8JsonWriter json = Open(stream))
        {
            Write(json, value);
        }

        stream.WriteByte((byte)'\n');
    }

    public static Utf8JsonWriter Open(Stream stream) => new(stream, Options);

    public static void Write(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case Fields fields:
                WriteObject(json, fields);
                break;
            case IEnumerable<object?> items:
                WriteArray(json, items);
                break;
            case null or double.NaN:
                json.WriteNullValue();
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int number:
                json.WriteNumberValue(number);
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            default:
                // Text, and the infinities, for which JSON has no numbers.
                json.WriteStringValue(Csv.TextOf(value));
                break;
        }

        if (json.BytesPending > MostBytesPending)
        {
            json.Flush();
        }
    }

    private static void WriteObject(Utf8JsonWriter json, Fields fields)
    {
        json.WriteStartObject();
        foreach ((string key, object? value) in fields)
        {
            json.WritePropertyName(key);
            Write(json, value);
        }

        json.WriteEndObject();
    }

    private static void WriteArray(Utf8JsonWriter json, IEnumerable<object?> items)
    {
        json.WriteStartArray();
        foreach (object? item in items)
        {
            Write(json, item);
        }

        json.WriteEndArray();
    }
}
