using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace JacksonDsl.Tests.Editor;

public class LiveResultTests(EditorSession editor) : IClassFixture<EditorSession>
{
    /// <summary>Two M/M/1 queues, at loads of 0.5 and 0.2.</summary>
    private const string Line = """
        network Line
        param traffic = 3000/min # Calls.
        param share = 40%
        let slack = 100% - Web.utilization
        node Web: time = 10ms # The front.
        node Db: rate = 100/s
        node Log: time = 1s, servers = infinite
        source -> Web: traffic
        Web -> Db: share
        Db -> Log -> exit
        require Db.waitTime < 2ms
        require (Web.utilization) < 60%
        minimize 3 * Web.meanJobs
        """;

    [Fact]
    public void Hints_follow_their_statements()
    {
        const string Expected = """
            node Web: time = 10ms«▸ 50% busy, wait 10ms» # The front.
            node Db: rate = 100/s«▸ 20% busy, wait 2.5ms»
            node Log: time = 1s, servers = infinite«▸ 20 jobs, no wait»
            source -> Web: traffic«▸ 50/s»
            Web -> Db: share«▸ 20/s»
            Db -> Log«▸ 20/s» -> exit«▸ 20/s»
            require Db.waitTime < 2ms«▸ 2.5ms, NOT MET»
            require (Web.utilization) < 60%«▸ 50%, met»
            minimize 3 * Web.meanJobs«▸ 3»
            """;
        Assert.EndsWith(Expected, WithHints(Line), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("node A: time = 1s, scv = 0", "0.5/s", "«▸ 50% busy, wait ≈500ms»")]
    [InlineData("node A: time = 1s", "1.0004/s", "«▸ overloaded: 100.04% of capacity»")]
    [InlineData("node A: time = 1s", "0.99961234567/s", "«▸ 99.96% busy")]
    [InlineData("node A: time = 1s, queueLimit = 0", "3/s", "75% busy, wait 0s, 75% lost»")]
    [InlineData("node A: time = 1s", "1.5/s", "«▸ overloaded: 150% of capacity»")]
    [InlineData("node A: time = 1s, scv = 0\nrequire responseTime < 9s", "0.5/s", "«▸ ≈1.5s, met»")]
    [InlineData("node A: time = 1s, scv = 0\nrequire responseTime < 1.51s", "0.5/s", "«▸ ≈1.5s, in doubt»")]
    public void Approximations_and_overload_are_marked(string lines, string rate, string hint) =>
        Assert.Contains(hint, WithHints($"network N\n{lines}\nsource -> A: {rate}"), StringComparison.Ordinal);

    [Theory]
    [InlineData(Line + "\nWeb -> Nowhere")]
    [InlineData("closed network N\npopulation = 2\nnode A: time = 1s, scv = 2\nA -> A")]
    public void Without_results_there_are_no_hints_and_the_diagram_says_why(string text)
    {
        Assert.Equal(text, WithHints(text));
        JsonNode diagram = editor.Client.Ask("jnet/diagram");
        Assert.Null(diagram["svg"]);
        Assert.Matches("has errors|Simulate", (string)diagram["message"]);
    }

    [Theory]
    [InlineData("120/s", "")]
    [InlineData("100 per 30s", "«▸ 3.33/s»")]
    public void A_source_has_a_hint_unless_it_says_its_rate(string rate, string hint) =>
        Assert.EndsWith(
            rate + hint,
            WithHints($"network N\nnode A: time = 1ms\nsource -> A: {rate}"),
            StringComparison.Ordinal
        );

    [Fact]
    public void Hover_goes_by_what_follows_a_word_too()
    {
        Assert.Contains("The least", Hover(Line + "\nlet x = 1 / m‸in(1, 2)"), StringComparison.Ordinal);
        Assert.Contains("headroom: 2", Hover(Line + "\nrequire net‸work.headroom > 1"), StringComparison.Ordinal);
        Assert.Null(editor.Open(Line + "\nun‸it -> Db").AskAtCaret("hover"));
    }

    [Fact]
    public void Only_the_hints_in_the_range_are_sent()
    {
        var range = new { start = LspClient.At(5, 0), end = LspClient.At(6, 0) };
        JsonNode hint = Assert.Single(editor.Open(Line).Client.Ask("inlayHint", new { range }).AsArray());
        Assert.Equal(5, (int)hint["position"]["line"]);
    }

    [Fact]
    public void The_diagram_is_of_the_unsaved_text() =>
        Assert.Contains(
            "50% busy",
            XDocument.Parse((string)editor.Open(Line).Client.Ask("jnet/diagram")["svg"]).Root.Value,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("> W‸eb", "node Web", "The front.", "utilization: 50%", "responseTime: 20ms", "meanJobs: 1\n")]
    [InlineData(": traffic‸", "param traffic = 3000/min", "Calls.", "'trafficPerMinute', per minute")]
    [InlineData("param ‸share", "param share = 40%", "a fraction: 0.4")]
    [InlineData("let sl‸ack", "let slack = 0.5")]
    [InlineData("serv‸ers", "The number of servers")]
    [InlineData("Db: ra‸te", "The service rate of one server")]
    [InlineData("Db.wait‸Time", "waitTime = 2.5ms", "without service")]
    [InlineData("3000/m‸in", "the minute")]
    [InlineData("infi‸nite", "A server for every job")]
    [InlineData("mini‸mize", "as small as it can")]
    [InlineData("network Li‸ne", "headroom: 2\n", "throughput: 50/s")]
    public void Hover_says_what_a_word_is(string marked, params string[] expected)
    {
        string hover = Hover(Line.Replace(marked.Replace("‸", ""), marked));
        Assert.All(expected, part => Assert.Contains(part, hover, StringComparison.Ordinal));
    }

    [Fact]
    public void Hover_works_in_a_file_with_errors_and_not_in_comments()
    {
        Assert.Contains("x = 2s", Hover("network N\nparam ‸x = 2s\nnode A: time = (x"), StringComparison.Ordinal);
        Assert.Contains("has errors", Hover("network N\nnode ‸A: time = ("), StringComparison.Ordinal);
        Assert.Null(editor.Open("network N\nnode A: time = 1s # ‸A").AskAtCaret("hover"));
    }

    [Fact]
    public void The_diagram_and_the_hover_give_the_first_error()
    {
        string hover = Hover("network N\nparam unused = 1\nnode ‸A: time = 1s\nsource -> _B_: 1/s\nnode C: time = (");
        string message = (string)editor.Client.Ask("jnet/diagram")["message"];

        Assert.Matches("^The network has errors. Line 4: .*'_B_'", message);
        Assert.Contains(message.Replace("_", "\\_"), hover, StringComparison.Ordinal);
    }

    [Fact]
    public void A_node_leads_with_its_utilization_and_times_and_lists_each_figure_once()
    {
        string hover = Hover(Line.Replace("node Web", "node ‸Web"));
        string[] facts = [.. hover.Split('\n').Where(line => line.StartsWith('-'))];

        Assert.Equal(["- utilization: 50%", "- waitTime: 10ms", "- responseTime: 20ms", "- visits: 1"], facts[..4]);
        Assert.Distinct(facts);
    }

    [Theory]
    [InlineData("2s * 2s", "4 s^2")]
    [InlineData("1 / (2s * 2s)", "0.25 s^-2")]
    [InlineData("sqrt(4s)", "2 s^0.5")]
    [InlineData("Web.waitTime * 100s", "1 s^2")]
    [InlineData("2 * 2s", "4s")]
    [InlineData("1 / (2s)", "0.5/s")]
    public void A_let_is_shown_with_its_unit(string expression, string value) =>
        Assert.Contains($"let x = {value}\n", Hover($"{Line}\nlet ‸x = {expression}"), StringComparison.Ordinal);

    [Fact]
    public void A_comment_stays_text_in_a_hover()
    {
        string hover = Hover("network N\n# ![x](http://a.test) <b>`c`</b>\n# 1. $(zap) www.a.test\n# ---\nnode ‸A");
        Assert.Contains(
            "!\\[x\\](http\\://a.test) \\<b\\>\\`c\\`\\</b\\>\n1\\. \\$(zap) www\\.a.test\n\\---\n",
            hover,
            StringComparison.Ordinal
        );
    }

    private string Hover(string marked) => (string)editor.Open(marked).AskAtCaret("hover")["contents"]["value"];

    private string WithHints(string text)
    {
        JsonNode hints = editor.Open(text).Client.Ask("inlayHint", new { range = EditorSession.Everything });
        foreach (JsonNode hint in hints.AsArray().Reverse())
        {
            text = text.Insert(editor.OffsetOf(hint["position"]), $"«{hint["label"]}»");
        }

        return text;
    }
}
