using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace JacksonDsl.Tests.Editor;

/// <summary>One server for the tests of a class. In their texts, a ‸ marks the caret.</summary>
public sealed class EditorSession : IDisposable
{
    private const char Caret = '‸';
    private const string Capabilities = """
        { "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } }
        """;

    internal LspClient Client { get; } = new LspClient().Initialize(Capabilities);

    public string Text { get; private set; }

    public object Position { get; private set; }

    public static object Everything => new { start = LspClient.At(0, 0), end = LspClient.At(1_000_000, 0) };

    public EditorSession Open(string marked)
    {
        string[] before = Regex.Split(marked.Split(Caret)[0], "\r\n|\r|\n");
        Position = LspClient.At(before.Length - 1, before[^1].Length);
        Text = marked.Replace(Caret.ToString(), "", StringComparison.Ordinal);
        Client.Open(Text);
        return this;
    }

    public JsonNode AskAtCaret(string method) => Client.Ask(method, new { position = Position });

    public int OffsetOf(JsonNode position)
    {
        int line = (int)position["line"];
        Match lineBreak = line == 0 ? Match.Empty : Regex.Matches(Text, "\r\n|\r|\n")[line - 1];
        return lineBreak.Index + lineBreak.Length + (int)position["character"];
    }

    public string TextOf(JsonNode range) => Text[OffsetOf(range["start"])..OffsetOf(range["end"])];

    /// <summary>The text after some edits, as an editor would make them.</summary>
    public string Apply(IEnumerable<JsonNode> edits)
    {
        string text = Text;
        foreach (JsonNode edit in edits.OrderByDescending(edit => OffsetOf(edit["range"]["start"])))
        {
            JsonNode range = edit["range"];
            text = text[..OffsetOf(range["start"])] + (string)edit["newText"] + text[OffsetOf(range["end"])..];
        }

        return text;
    }

    public string ApplyChanges(JsonNode workspaceEdit) => Apply(workspaceEdit["changes"][LspClient.Uri].AsArray());

    public void Dispose() => Client.Dispose();
}
