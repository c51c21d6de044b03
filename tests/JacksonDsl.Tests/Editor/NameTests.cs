using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Editor;

public class NameTests(EditorSession editor) : IClassFixture<EditorSession>
{
    private const string Start = "network N\nparam load = 5\nnode Web: rate = 9\nnode Db: rate = 9\n";

    private const string Broken = """
        network N
        node 𠮷: rate = 1/Load, servers = # Load
        source -> 𠮷: lo‸ad *
        param load = 5
        require 𠮷.meanJobs < load
        """;

    [Theory]
    [InlineData("‸", "node param require source Web", "rate load exit")]
    [InlineData("re‸", "require reference", "rest")]
    [InlineData("unit ‸", "s min", "node Web")]
    [InlineData("node ‸", "", "Web node rate")]
    [InlineData("node C: ‸", "rate time servers", "node Web load")]
    [InlineData("node C: time = 1s,\n  ‸", "servers scv", "time rate rates node")]
    [InlineData("node C: se‸, time = 1s", "servers", "time")]
    [InlineData("node C: time = 20m‸", "ms min", "load")]
    [InlineData("node C: rate = 20/‸", "s load", "Web")]
    [InlineData("node C: rate = min(1, ‸", "load jobs", "servers")]
    [InlineData("node C: servers = ‸", "load infinite", "jobs rest")]
    [InlineData("node C: servers = 4‸", "", "ms")]
    [InlineData("Web -> ‸", "Db Web exit", "load node")]
    [InlineData("source -> ‸", "Db", "exit")]
    [InlineData("Web -> Db: ‸", "rest load sqrt", "Web quantile")]
    [InlineData("source -> Db: 5, ‸", "scv", "load")]
    [InlineData("param n = 4, ‸", "whole choose", "load")]
    [InlineData("require ‸", "stable responseTime Web quantile load", "node")]
    [InlineData("Web -> shortest(Db, ‸", "Web", "load exit")]
    [InlineData("Web -> Db: 5%, ‸", "cancel", "load scv")]
    [InlineData("node C: rate = 1, whenFull = ‸", "drop block", "load")]
    [InlineData("require db.‸", "utilization waitTime jobs", "headroom Web")]
    [InlineData("require network.he‸ > 1", "headroom", "utilization")]
    [InlineData("require responseTime < 1 ‸", "ms", "Web")]
    [InlineData("node C: time = 0.‸", "", "ms per")]
    [InlineData("W‸ -> Db", "source Web", "node param")]
    [InlineData("param n = 4, whole, ‸", "choose", "whole")]
    [InlineData("source -> Db: 5, scv = 2, ‸", "", "scv")]
    [InlineData("Web -> Db # ‸", "", "Web node")]
    public void Completion_knows_the_place(string line, string offered, string withheld)
    {
        JsonNode items = editor.Open(Start + line + "\nsource -> Web: (").AskAtCaret("completion");
        HashSet<string> labels = [.. items.AsArray().Select(item => (string)item["label"])];

        Assert.Superset(offered.Split(' ', StringSplitOptions.RemoveEmptyEntries).ToHashSet(), labels);
        Assert.Empty(labels.Intersect(withheld.Split(' ')));
    }

    [Theory]
    [InlineData("node C: ‸", "rate")]
    [InlineData("node C: time = 1s, ‸", "servers")]
    [InlineData("Web -> ‸", "Db")]
    [InlineData("source -> ‸", "Db")]
    [InlineData("node C: time = ‸", "")]
    [InlineData("node C: time = min(1s, ‸", "")]
    [InlineData("node C: time = 1s ‸", "")]
    [InlineData("Web -> Db: ‸", "")]
    [InlineData("param n = 4, ‸", "")]
    [InlineData("require ‸", "")]
    [InlineData("# Web -> ‸", "")]
    [InlineData(" ‸", "")]
    public void A_space_opens_completion_only_before_a_key_or_a_target(string line, string offered)
    {
        var context = new { triggerKind = 2, triggerCharacter = " " };
        JsonNode items = editor
            .Open(Start + line)
            .Client.Ask("completion", new { position = editor.Position, context });
        string[] labels = [.. items.AsArray().Select(item => (string)item["label"])];

        if (offered.Length == 0)
        {
            Assert.Empty(labels);
        }
        else
        {
            Assert.Contains(offered, labels);
        }
    }

    [Fact]
    public void A_completed_unit_leaves_its_number()
    {
        JsonNode items = editor.Open("network N\nnode A: time = 20m‸").AskAtCaret("completion");
        JsonNode item = items.AsArray().Single(item => (string)item["label"] == "ms");
        Assert.EndsWith("= 20ms", editor.Apply([item["textEdit"]]), StringComparison.Ordinal);
    }

    [Fact]
    public void Definition_and_references_work_in_broken_statements()
    {
        Assert.Equal(3, (int)editor.Open(Broken).AskAtCaret("definition")["range"]["start"]["line"]);

        var context = new { includeDeclaration = false };
        JsonNode uses = editor.Client.Ask("references", new { position = editor.Position, context });
        Assert.Equal(["Load", "load", "load"], uses.AsArray().Select(use => editor.TextOf(use["range"])));
    }

    [Fact]
    public void Rename_changes_every_use_and_no_comment()
    {
        JsonNode edit = editor.Open(Broken).Client.Ask("rename", new { position = editor.Position, newName = "負荷" });
        string expected = editor.Text.Replace("load", "負荷").Replace("1/Load", "1/負荷");
        Assert.Equal(expected, editor.ApplyChanges(edit));
    }

    [Theory]
    [InlineData("node ‸C: rate = 1", "web", "The name 'Web' is taken.")]
    [InlineData("let ‸x = 1", "load", "The name 'load' is taken.")]
    [InlineData("node ‸C: rate = 1\nWeb - C", "D", "Line 6 has an error")]
    [InlineData("node ‸C: rate = 1\n\nc Db", "D", "Line 7 has an error")]
    [InlineData("node ‸C: rate = 1", "exit", "reserved")]
    [InlineData("node ‸C: rate = 1", "a b", "letters")]
    [InlineData("node ‸C: rate = 1", "a # b", "letters")]
    [InlineData("param ‸x = 1\nnode C: rate = 1/x", "s", "cannot be called")]
    [InlineData("param ‸x = 1\nrequire throughput > x", "throughput", "cannot be called")]
    [InlineData("param ‸x = 1\nnode C: rate = y * x", "y", "something else")]
    [InlineData("no‸de C: rate = 1", "D", "declares")]
    public void A_rename_that_would_change_the_meaning_is_refused(string lines, string newName, string reason)
    {
        LspClient client = editor.Open(Start + lines).Client;
        JsonNode answer = client.AnswerTo(client.StartAsking("rename", new { position = editor.Position, newName }));
        Assert.Contains(reason, (string)answer["error"]["message"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("node ‸Cache: rate = 1", "CACHE")]
    [InlineData("node ‸Cache: rate = 1", "load")]
    [InlineData("node ‸Cache: rate = 1\nWeb - Db # Cache", "Store")]
    [InlineData("node ‸Cache: rate = (", "Store")]
    public void A_rename_is_not_refused_without_need(string lines, string newName)
    {
        JsonNode edit = editor.Open(Start + lines).Client.Ask("rename", new { position = editor.Position, newName });
        Assert.Equal(editor.Text.Replace("node Cache", $"node {newName}"), editor.ApplyChanges(edit));
    }

    [Fact]
    public void The_outline_has_the_declarations_and_goals_in_order()
    {
        JsonNode network = Assert.Single(editor.Open(Broken).Client.Ask("documentSymbol").AsArray());
        Assert.Equal("N", (string)network["name"]);
        Assert.Equal(
            ["𠮷", "load", "require 𠮷.meanJobs < load"],
            network["children"].AsArray().Select(child => (string)child["name"])
        );
    }
}
