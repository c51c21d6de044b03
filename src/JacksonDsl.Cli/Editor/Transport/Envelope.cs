using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>What JSON-RPC itself asks of a message.</summary>
/// <param name="Id">Its id; null for a notification, and where it has no valid one.</param>
/// <param name="IsAnswer">Whether it answers a request of the server's.</param>
/// <param name="Fault">What is wrong with it, if anything.</param>
internal sealed record Envelope(RequestId Id, bool IsAnswer = false, JsonRpcError.ErrorDetail? Fault = null)
{
    public static Envelope Open(byte[] body)
    {
        try
        {
            using var document = JsonDocument.Parse(body);
            return Read(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return Faulty(
                RequestId.Null,
                $"The message is not valid JSON: {error.Message}",
                JsonRpcErrorCode.ParseError
            );
        }
    }

    private static Envelope Read(JsonElement message)
    {
        if (message.ValueKind != JsonValueKind.Object)
        {
            return Faulty(RequestId.Null, "A message must be one JSON object.");
        }

        if (!message.TryGetProperty("method", out _) && (Has(message, "result") || Has(message, "error")))
        {
            return new Envelope(RequestId.Null, IsAnswer: true);
        }

        if (ReadId(Field(message, "id")) is not { } id)
        {
            return Faulty(RequestId.Null, "An id must be a whole number or a string.");
        }

        if (TextOf(Field(message, "jsonrpc")) != "2.0")
        {
            return Faulty(id, "A message must say \"jsonrpc\": \"2.0\".");
        }

        if (string.IsNullOrEmpty(TextOf(Field(message, "method"))))
        {
            return Faulty(id, "A request must name its method.");
        }

        if (Field(message, "params").ValueKind is >= JsonValueKind.String and <= JsonValueKind.False)
        {
            return Faulty(id, "The params must be an object.");
        }

        return new Envelope(id);
    }

    private static RequestId? ReadId(JsonElement id) =>
        id.ValueKind switch
        {
            JsonValueKind.Undefined => RequestId.Null,
            JsonValueKind.String => new RequestId(id.GetString()),
            JsonValueKind.Number when id.TryGetInt64(out long number) => new RequestId(number),
            _ => null,
        };

    private static bool Has(JsonElement message, string name) => message.TryGetProperty(name, out _);

    private static JsonElement Field(JsonElement message, string name) =>
        message.TryGetProperty(name, out JsonElement field) ? field : default;

    private static string? TextOf(JsonElement field) =>
        field.ValueKind == JsonValueKind.String ? field.GetString() : null;

    private static Envelope Faulty(
        RequestId id,
        string message,
        JsonRpcErrorCode code = JsonRpcErrorCode.InvalidRequest
    ) => new(id, Fault: new JsonRpcError.ErrorDetail { Code = code, Message = message });
}
