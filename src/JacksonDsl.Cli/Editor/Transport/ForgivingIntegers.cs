using System.Text.Json;
using System.Text.Json.Serialization;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>
/// Reads 3.0 as 3, and a number that is too large as the largest. Some clients say "the end of the line" with the
/// largest number that they have, and to refuse such an edit would leave the server with other text than theirs.
/// </summary>
internal sealed class ForgivingIntegers : JsonConverter<int>
{
    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (int)Math.Clamp(reader.GetDouble(), int.MinValue, int.MaxValue);

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
