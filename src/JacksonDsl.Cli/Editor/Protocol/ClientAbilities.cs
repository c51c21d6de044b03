using System.Text.Json;
using System.Text.Json.Nodes;

namespace JacksonDsl.Cli.Editor.Protocol;

/// <summary>The few of a client's capabilities that change what the server sends.</summary>
internal sealed record ClientAbilities(bool ReadsMarkdown, bool NestsSymbols, bool RefreshesHints)
{
    public static ClientAbilities Read(JsonNode? capabilities)
    {
        var formats = Find(capabilities, "textDocument", "hover", "contentFormat") as JsonArray;
        return new ClientAbilities(
            ReadsMarkdown: formats is null || formats.Any(format => format?.ToString() == "markdown"),
            NestsSymbols: IsTrue(capabilities, "textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport"),
            RefreshesHints: IsTrue(capabilities, "workspace", "inlayHint", "refreshSupport")
        );
    }

    private static bool IsTrue(JsonNode? root, params string[] path) =>
        Find(root, path)?.GetValueKind() == JsonValueKind.True;

    /// <summary>Some clients write an empty object as an empty array, so any step may be of the wrong kind.</summary>
    private static JsonNode? Find(JsonNode? node, params string[] path)
    {
        foreach (string key in path)
        {
            node = (node as JsonObject)?[key];
        }

        return node;
    }
}
