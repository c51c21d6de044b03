using System.Text.Json.Nodes;

namespace JacksonDsl.Tests.Editor;

public class ClassTests(EditorSession editor) : IClassFixture<EditorSession>
{
    /// <summary>A shared server at a load of 0.2 + 0.3, where each job takes twice its time.</summary>
    private const string Shop = """
        network Shop
        param sharing = 10ms
        class Look
        class Buy
        node Cpu: time = sharing, discipline = sharing
        node Cpu[Buy]: time = 30ms
        node Log: time = 1s, servers = infinite
        source -> Cpu[Look]: 20/s
        source -> Cpu[Buy]: 10/s
        Cpu -> Log: 50%
        require Cpu[Buy].responseTime < 1s
        """;

    [Fact]
    public void Hints_are_by_class_and_a_plain_route_carries_all_classes()
    {
        JsonNode hints = editor.Open(Shop).Client.Ask("inlayHint", new { range = EditorSession.Everything });
        Assert.Equal(
            [
                "2: ▸ response 520ms, 20/s",
                "3: ▸ response 560ms, 10/s",
                "4: ▸ 50% busy, wait 16.7ms",
                "5: ▸ 30% busy, wait 30ms",
                "6: ▸ 15 jobs, no wait",
                "9: ▸ 15/s",
                "10: ▸ 60ms, met",
            ],
            hints.AsArray().Select(hint => $"{hint["position"]["line"]}: {hint["label"]}")
        );
    }

    [Theory]
    [InlineData("source -> Log[‸", "Look Buy", "Cpu sharing")]
    [InlineData("Log[B‸] -> Cpu", "Buy", "Cpu")]
    [InlineData("node Log[Buy]: ‸", "time scv visits", "servers discipline")]
    [InlineData("node X: rates = [‸", "sharing", "Buy")]
    [InlineData("node X: discipline = ‸", "sharing fcfs", "sqrt")]
    [InlineData("class X: population = 2, ‸", "reference", "population time")]
    [InlineData("class X: reference = ‸", "Cpu", "Buy")]
    [InlineData("require Buy.‸", "responseTime meanJobs", "utilization")]
    [InlineData("require Cpu[Buy].‸", "utilization visits", "jobs meanQueueLength")]
    [InlineData("require ‸", "Buy Cpu", "time")]
    public void Completion_knows_classes(string line, string offered, string withheld)
    {
        JsonNode items = editor.Open($"{Shop}\n{line}").AskAtCaret("completion");
        HashSet<string> labels = [.. items.AsArray().Select(item => (string)item["label"])];

        Assert.Superset(offered.Split(' ').ToHashSet(), labels);
        Assert.Empty(labels.Intersect(withheld.Split(' ')));
    }

    [Theory]
    [InlineData("class B‸uy", "responseTime: 560ms")]
    [InlineData("node Cpu[B‸uy]", "utilization: 30%")]
    [InlineData("].resp‸onseTime", "responseTime = 60ms")]
    [InlineData("discipline = sh‸aring", "Processor sharing")]
    public void Hover_gives_the_figures_of_a_class(string marked, string expected)
    {
        JsonNode hover = editor.Open(Shop.Replace(marked.Replace("‸", ""), marked)).AskAtCaret("hover");
        Assert.Contains(expected, (string)hover["contents"]["value"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("class ‸Buy", "Buy", "X")]
    [InlineData("node ‸Cpu:", "Cpu", "X")]
    [InlineData("param ‸sharing", " sharing = 10ms| sharing,", " X = 10ms| X,")]
    public void Rename_finds_every_use_and_no_word_of_a_key(string marked, string before, string after)
    {
        editor.Open(Shop.Replace(marked.Replace("‸", ""), marked));
        JsonNode edit = editor.Client.Ask("rename", new { position = editor.Position, newName = "X" });

        string expected = before
            .Split('|')
            .Zip(after.Split('|'))
            .Aggregate(Shop, (text, pair) => text.Replace(pair.First, pair.Second));
        Assert.Equal(expected, editor.ApplyChanges(edit));
    }
}
