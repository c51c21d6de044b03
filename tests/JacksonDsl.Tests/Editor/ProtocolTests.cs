using System.IO.Pipes;
using System.Text;
using System.Text.Json.Nodes;
using JacksonDsl.Cli;
using JacksonDsl.Cli.Hosting;

namespace JacksonDsl.Tests.Editor;

public class ProtocolTests
{
    private const string Small = "network N\nnode A: rate = 2\nsource -> A: 1\n";

    /// <summary>Its requirement takes half a minute.</summary>
    private static readonly string Slow = string.Join(
        '\n',
        [
            "closed network Slow",
            "population = 100000",
            .. Enumerable.Range(0, 60).Select(node => $"node N{node}: time = {10 + node}ms, servers = 40"),
            .. Enumerable.Range(0, 60).Select(node => $"N{node} -> N{(node + 1) % 60}"),
            "require probability(N1.jobs > 5, N2.jobs > 5, N3.jobs > 5) < 1",
        ]
    );

    [Fact]
    public void It_refuses_requests_before_its_start_and_after_its_shutdown_and_then_exits()
    {
        using var client = new LspClient();
        Assert.Equal(-32002, ErrorOf(client.AnswerTo(client.StartAsking("documentSymbol"))));

        client.Initialize();
        Assert.Equal(-32601, ErrorOf(client.Request("no/such/method")));
        Assert.Null(client.Ask("documentSymbol"));
        Assert.True(client.Request("shutdown").AsObject().ContainsKey("result"));
        Assert.Equal(-32600, ErrorOf(client.AnswerTo(client.StartAsking("documentSymbol"))));

        client.Notify("exit");
        Assert.Equal(0, client.WaitForExit());
    }

    [Fact]
    public void It_ends_with_its_input_even_while_it_solves()
    {
        using LspClient client = new LspClient().Initialize();
        client.Open(Slow);
        client.Diagnostics();
        client.CloseInput();
        Assert.Equal(1, client.WaitForExit());
    }

    [Fact]
    public void It_ends_when_the_process_that_it_was_told_of_does()
    {
        using LspClient editor = new LspClient().Initialize();
        using LspClient client = new LspClient().Initialize(processId: editor.ProcessId);
        client.Ask("documentSymbol");
        editor.CloseInput();
        editor.WaitForExit();
        Assert.Equal(1, client.WaitForExit());
    }

    [Fact]
    public async Task It_ends_with_its_input_even_if_nothing_reads_its_output()
    {
        using var unread = new AnonymousPipeServerStream(PipeDirection.Out);
        string refused = string.Concat(Enumerable.Repeat("Content-Length: 2\r\n\r\n[]", 5000));
        using var input = new MemoryStream(Encoding.ASCII.GetBytes(refused));
        var host = new Host(input, unread, TextWriter.Null);

        Assert.Equal(1, await Task.Run(() => App.Run(["lsp"], host)).WaitAsync(TimeSpan.FromMinutes(2)));
        unread.DisposeLocalCopyOfClientHandle();
    }

    [Fact]
    public void A_capability_may_be_given_twice()
    {
        using var client = new LspClient();
        client.Send("""{"jsonrpc":"2.0","id":9,"method":"initialize","params":{"capabilities":{"a":1,"a":2}}}""");
        Assert.NotNull(client.AnswerTo(9)["result"]);
    }

    [Fact]
    public void A_malformed_message_gets_an_error_and_the_server_lives_on()
    {
        using LspClient client = new LspClient().Initialize();
        client.Open(Small);
        (string Body, int? Id, int Code)[] mistakes =
        [
            ("{ not json", null, -32700),
            ("", null, -32700),
            (new string('[', 100_000), null, -32700),
            ("[]", null, -32600),
            ("""{"jsonrpc":"2.0","id":{},"method":"shutdown"}""", null, -32600),
            ("""{"jsonrpc":"2.0","id":90}""", 90, -32600),
            ("""{"id":91,"method":"textDocument/hover"}""", 91, -32600),
            ("""{"jsonrpc":"2.0","id":92,"method":"textDocument/hover","params":7}""", 92, -32600),
            ("""{"jsonrpc":"2.0","id":93,"method":"textDocument/hover","params":{"position":"x"}}""", 93, -32602),
            ("""{"jsonrpc":"2.0","id":94,"method":"textDocument/hover","params":{"textDocument":null}}""", 94, -32602),
            ("""{"jsonrpc":"2.0","id":95,"method":"textDocument/hover"}""", 95, -32602),
            ("""{"jsonrpc":"2.0","id":96,"method":"shutdown","traceparent":5}""", 96, -32600),
        ];
        foreach ((string body, int? id, int code) in mistakes)
        {
            client.Send(body);
            Assert.Equal((body, code), (body, ErrorOf(client.AnswerTo(id))));
        }

        foreach (string header in new[] { "Content-Length: many", "Content-Length: -1", "Hello" })
        {
            client.SendRaw(header + "\r\n\r\n{}");
            Assert.Equal(-32600, ErrorOf(client.AnswerTo(null)));
            Assert.Equal(2, client.Ask("documentSymbol").AsArray().Count);
        }

        // Neither of these can be answered.
        client.Send("""{"jsonrpc":"2.0","id":12345,"result":null}""");
        client.Send("""{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":5}}""");
        Assert.Equal(2, client.Ask("documentSymbol").AsArray().Count);
    }

    [Fact]
    public void An_oversized_message_is_refused_at_its_header_and_passed_over()
    {
        const int Megabytes = 65;
        using LspClient client = new LspClient().Initialize();
        client.Open(Small);

        client.SendRaw($"Content-Length: {Megabytes << 20}\r\n\r\n");
        Assert.Contains("limit", (string)client.AnswerTo(null)["error"]["message"], StringComparison.Ordinal);
        for (int sent = 0; sent < Megabytes; sent++)
        {
            client.SendRaw(new string('\n', 1 << 20));
        }

        Assert.Equal(2, client.Ask("documentSymbol").AsArray().Count);
    }

    [Fact]
    public void An_edit_cancels_slow_work_and_a_syntax_error_does_not_wait_for_it()
    {
        using LspClient client = new LspClient().Initialize();
        client.Open(Slow);
        int diagram = client.StartAsking("jnet/diagram");
        int cancelled = client.StartAsking("jnet/diagram");
        Assert.Equal(62, client.Ask("documentSymbol").AsArray().Count);

        client.Notify("$/cancelRequest", new { id = cancelled });
        Assert.Equal(-32800, ErrorOf(client.AnswerTo(cancelled)));

        client.Change(new { text = Slow + "\nnode (" });
        Assert.Equal("JNET0001", (string)Assert.Single(client.Diagnostics())["code"]);
        Assert.Equal(-32801, ErrorOf(client.AnswerTo(diagram)));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_slow_requirement_is_judged_later_and_the_hints_are_then_refreshed()
    {
        using var client = new LspClient();
        client.Initialize("""{ "workspace": { "inlayHint": { "refreshSupport": true } } }""");
        client.Open(Slow.Replace("100000", "15000", StringComparison.Ordinal) + "\nrequire throughput > 1000/s");

        client.Receive(message => message.ToJsonString().Contains("JNET0404", StringComparison.Ordinal));
        client.Receive(message => (string)message["method"] == "workspace/inlayHint/refresh");

        // The slowest pool saturates, at 40 / 0.069 s.
        JsonNode hints = client.Ask("inlayHint", new { range = EditorSession.Everything });
        Assert.Equal("▸ 579.7/s, NOT MET", (string)hints.AsArray()[^1]["label"]);
    }

    [Fact]
    public void Half_a_surrogate_pair_does_not_lose_the_edit()
    {
        using LspClient client = new LspClient().Initialize();
        client.Send(
            $$$"""
            {"jsonrpc":"2.0","method":"textDocument/didOpen",
             "params":{"textDocument":{"uri":"{{{LspClient.Uri}}}","version":0,"text":"network N # \ud83d \/\nnod"} }}
            """
        );
        Assert.Contains(client.Diagnostics(), found => (int)found["range"]["start"]["line"] == 1);
    }

    [Fact]
    public void Closing_a_file_clears_its_diagnostics()
    {
        using LspClient client = new LspClient().Initialize();
        client.Open("nod");
        Assert.NotEmpty(client.Diagnostics());
        client.Notify("textDocument/didClose", new { textDocument = new { uri = LspClient.Uri } });
        Assert.Empty(
            client
                .Receive(message => message["params"] is { } sent && sent["version"] is null)["params"]["diagnostics"]
                .AsArray()
        );
    }

    private static int? ErrorOf(JsonNode answer) => (int?)answer["error"]?["code"];
}
