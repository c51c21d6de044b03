using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using StreamJsonRpc;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>How the protocol's types are written as JSON.</summary>
internal static class ProtocolJson
{
    public static IJsonRpcMessageFormatter NewFormatter() =>
        new SystemTextJsonFormatter
        {
            JsonSerializerOptions =
            {
                PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
                DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
                Converters = { new ForgivingStrings(), new ForgivingIntegers() },
                TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseNullWhereRequired } },
            },
        };

    private static void RefuseNullWhereRequired(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties)
        {
            if (property is not { IsRequired: true, Set: { } set })
            {
                continue;
            }

            property.Set = (owner, value) =>
            {
                if (value is null)
                {
                    throw new JsonException($"'{property.Name}' may not be null.");
                }

                set(owner, value);
            };
        }
    }
}
