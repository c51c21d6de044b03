using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>
/// Reads half a surrogate pair, or a byte that is not UTF-8, as U+FFFD. To refuse such an edit would leave the server
/// with other text than the editor has.
/// </summary>
internal sealed class ForgivingStrings : JsonConverter<string>
{
    public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException) when (reader.TokenType == JsonTokenType.String)
        {
            byte[] escaped = reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan.ToArray();

            // Each of JSON's escapes means the same in a regular expression.
            string text = Regex.Unescape(Encoding.UTF8.GetString(escaped));
            return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
        }
    }

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value);
}
