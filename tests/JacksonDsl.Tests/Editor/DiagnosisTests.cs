using System.Text.Json.Nodes;
using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Protocol;

namespace JacksonDsl.Tests.Editor;

public class DiagnosisTests(EditorSession editor) : IClassFixture<EditorSession>
{
    private const string Start =
        "network N # 🚀\r\nnode 受付: time = 20ms\r\nnode 𠮷野: time = 5ms\r\nsource -> 受付: 9/s\r\n";

    [Fact]
    public void The_diagnostics_are_those_that_the_command_gives()
    {
        foreach (string text in Cases.Names("invalid", "open").Select(Cases.Text))
        {
            IEnumerable<string> expected = Jnet.On(text, "check", "--format", "json")
                .Json.AsArray()
                .Select(found => $"{found["id"]} {found["line"]}:{found["column"]} {found["message"]}");

            // Errors that need no solver may come ahead of the rest.
            JsonArray published = editor.Open(text).Client.Diagnostics();
            while (published.Count < expected.Count())
            {
                published = editor.Client.Diagnostics();
            }

            Assert.Equal(expected, published.Select(Describe));
        }
    }

    [Fact]
    public void Edits_are_placed_by_utf16_units_whatever_the_line_ends()
    {
        editor.Open(Start + "受付 -> 𠮷野: 20%\r\n");
        Assert.Empty(editor.Client.Diagnostics());

        var percent = new { start = LspClient.At(4, 13), end = LspClient.At(4, 99) };
        var top = new { start = LspClient.At(0, 0), end = LspClient.At(0, 0) };
        editor.Client.Change(new { range = percent, text = "" }, new { range = top, text = "# 😀\r" });

        // On a busy machine, what binding found may come first.
        JsonArray found = editor.Client.Diagnostics();
        JsonNode range = Assert.Single(found.Count > 0 ? found : editor.Client.Diagnostics())["range"];
        Assert.Equal("""{"start":{"line":5,"character":11},"end":{"line":5,"character":13}}""", range.ToJsonString());
    }

    [Theory]
    [InlineData("‸受付 -> 𠮷野野", "受付 -> 𠮷野")]
    [InlineData("受付 -> 𠮷野: 2‸0", "受付 -> 𠮷野: 20%")]
    [InlineData("受付 -> 受付: 0.5\r\n受付 -> 𠮷野: 0.7‸", "受付 -> 受付: 0.5\r\n受付 -> 𠮷野: rest")]
    [InlineData("受付 -> 𠮷野 -> C\r\nnode C: ‸rate = 2ms", "受付 -> 𠮷野 -> C\r\nnode C: time = 2ms")]
    [InlineData("受付 -> 𠮷野 -> C\r\nnode ‸C: time = 1s", "受付 -> 𠮷野 -> C\r\nnode C: time = 1s, servers = 10")]
    [InlineData("受付 -> 𠮷野\r\nparam ‸x = 1", "受付 -> 𠮷野\r\n# disable-next-line JNET0107\r\nparam x = 1")]
    public void The_first_quick_fix_on_the_line_mends_it(string mistaken, string mended)
    {
        editor.Open(Start + mistaken);
        var range = new { start = editor.Position, end = editor.Position };
        JsonNode action = editor.Client.Ask("codeAction", new { range })[0];

        Assert.Equal(Start + mended, editor.ApplyChanges(action["edit"]));
        Assert.Equal(!mended.Contains('#'), (bool)action["isPreferred"]);
    }

    [Theory]
    [InlineData("quickfix", 1)]
    [InlineData("source.fixAll", 0)]
    public void Only_the_kinds_of_action_that_are_asked_for_are_sent(string kind, int count)
    {
        var request = new { range = EditorSession.Everything, context = new { only = new[] { kind } } };
        JsonNode actions = editor.Open(Start + "受付 -> 𠮷野: 20").Client.Ask("codeAction", request);
        Assert.Equal(count, actions.AsArray().Count);
    }

    [Fact]
    public void Changes_in_one_message_come_to_the_same_as_one_by_one()
    {
        var random = new Random(13);
        string[] texts = ["", "x", "\r", "\n", "ab\r\nc"];
        Position Anywhere() => new(random.Next(6), random.Next(12));
        ContentChange AnyChange()
        {
            Position start = Anywhere();
            Position end = random.Next(4) == 0 ? Anywhere() : start;
            return new ContentChange { Range = new TextRange(start, end), Text = texts[random.Next(texts.Length)] };
        }

        for (int round = 0; round < 5000; round++)
        {
            ContentChange[] changes = [AnyChange(), AnyChange(), AnyChange(), AnyChange()];
            string expected = changes.Aggregate(Start, (text, change) => Editing.Apply(text, [change]));
            Assert.Equal(expected, Editing.Apply(Start, changes));
        }
    }

    [Fact]
    public void A_position_past_the_largest_integer_does_not_lose_the_edit()
    {
        editor.Open(Start + "受付 -> 𠮷野: 20");
        var end = new { line = 4.0m, character = double.MaxValue };
        editor.Client.Change(new { range = new { start = end, end }, text = "%" });
        Assert.Empty(editor.Client.Diagnostics());
    }

    [Theory]
    [InlineData("network  N\r\nnode A:rate=2", "network N\r\nnode A: rate = 2\r\n")]
    [InlineData("network  N\nnode A:rate=", "network  N\nnode A:rate=")]
    public void It_formats_a_file_unless_it_has_syntax_errors(string text, string expected) =>
        Assert.Equal(expected, editor.Open(text).Apply(editor.Client.Ask("formatting").AsArray()));

    [Fact]
    public void No_request_fails_anywhere_in_a_damaged_file()
    {
        var random = new Random(13);
        foreach (string text in DamagedFiles.Generate(150, seed: 13))
        {
            editor.Open(text.Insert(random.Next(text.Length + 1), "‸"));
            foreach (string method in new[] { "hover", "completion", "definition", "references", "prepareRename" })
            {
                editor.AskAtCaret(method);
            }

            foreach (string method in new[] { "inlayHint", "codeAction", "documentSymbol", "formatting" })
            {
                Assert.NotNull(editor.Client.Ask(method, new { range = EditorSession.Everything }));
            }

            Assert.All(editor.Client.Diagnostics(), found => Assert.Matches("^JNET", (string)found["code"]));
        }
    }

    private static string Describe(JsonNode found)
    {
        JsonNode start = found["range"]["start"];
        return $"{found["code"]} {(int)start["line"] + 1}:{(int)start["character"] + 1} {found["message"]}";
    }
}
