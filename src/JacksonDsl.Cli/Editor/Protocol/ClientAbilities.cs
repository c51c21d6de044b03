using System.Text.Json;

namespace JacksonDsl.Cli.Editor.Protocol;

/// <summary>The few of a client's capabilities that change what the server sends.</summary>
internal sealed record ClientAbilities(bool ReadsMarkdown, bool NestsSymbols, bool RefreshesHints)
{
    public static ClientAbilities Read(JsonElement capabilities)
    {
        JsonElement formats = Find(capabilities, "textDocument", "hover", "contentFormat");
        return new ClientAbilities(
            ReadsMarkdown: formats.ValueKind != JsonValueKind.Array || formats.EnumerateArray().Any(IsMarkdown),
            NestsSymbols: IsTrue(capabilities, "textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport"),
            RefreshesHints: IsTrue(capabilities, "workspace", "inlayHint", "refreshSupport")
        );
    }

    private static bool IsMarkdown(JsonElement format) => format.ToString() == "markdown";

    private static bool IsTrue(JsonElement root, params string[] path) =>
        Find(root, path).ValueKind == JsonValueKind.True;

    /// <summary>Some clients write an empty object as an empty array, so any step may be of the wrong kind.</summary>
    private static JsonElement Find(JsonElement node, params string[] path)
    {
        foreach (string key in path)
        {
            if (node.ValueKind != JsonValueKind.Object || !node.TryGetProperty(key, out JsonElement child))
            {
                return default;
            }

            node = child;
        }

        return node;
    }
}
