#nullable disable

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using JacksonDsl.Cli;

namespace JacksonDsl.Tests.Support;

/// <summary>Runs <c>jnet lsp</c> as a process, and talks to it over its pipes with no help from its own code.</summary>
internal sealed class LspClient : IDisposable
{
    public const string Uri = "file:///models/my%20shop.jnet";

    /// <summary>Only so that a hang fails the test. Nothing is timed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _server;
    private readonly BlockingCollection<JsonNode> _received = [];
    private readonly List<JsonNode> _passedOver = [];
    private int _lastId;

    public LspClient()
    {
        var start = new ProcessStartInfo("dotnet", [ToolPath, "lsp", "--stdio"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        _server = Process.Start(start);
        new Thread(ReadAll) { IsBackground = true }.Start();
    }

    public int Version { get; private set; }

    public int ProcessId => _server.Id;

    private static string ToolPath => typeof(App).Assembly.Location;

    public static object At(int line, int character) => new { line, character };

    public LspClient Initialize(string capabilities = "{}", int? processId = null)
    {
        Request("initialize", new { processId, capabilities = JsonNode.Parse(capabilities) });
        Notify("initialized", new { });
        return this;
    }

    public void Open(string text) =>
        Notify(
            "textDocument/didOpen",
            new
            {
                textDocument = new
                {
                    uri = Uri,
                    version = ++Version,
                    text,
                },
            }
        );

    public void Change(params object[] contentChanges) =>
        Notify("textDocument/didChange", new { textDocument = new { uri = Uri, version = ++Version }, contentChanges });

    /// <summary>The next diagnostics of the newest version.</summary>
    public JsonArray Diagnostics()
    {
        JsonNode published = Receive(message =>
            (string)message["method"] == "textDocument/publishDiagnostics"
            && (int?)message["params"]["version"] == Version
        );
        return published["params"]["diagnostics"].AsArray();
    }

    /// <summary>Asks about the open document, and returns the result.</summary>
    public JsonNode Ask(string method, object more = null)
    {
        JsonNode answer = AnswerTo(StartAsking(method, more));
        Require(answer.AsObject().ContainsKey("result"), answer["error"]?.ToJsonString());
        return answer["result"];
    }

    public int StartAsking(string method, object more = null)
    {
        JsonNode arguments = JsonSerializer.SerializeToNode(more ?? new { });
        arguments["textDocument"] = new JsonObject { ["uri"] = Uri };
        return Start(method.Contains('/') ? method : "textDocument/" + method, arguments);
    }

    public JsonNode Request(string method, object arguments = null) => AnswerTo(Start(method, arguments));

    public JsonNode AnswerTo(int? id) => Receive(message => message["method"] is null && (int?)message["id"] == id);

    public void Notify(string method, object arguments = null) =>
        Send(
            JsonSerializer.Serialize(
                new
                {
                    jsonrpc = "2.0",
                    method,
                    @params = arguments,
                }
            )
        );

    public void Send(string body) => SendRaw($"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");

    public void SendRaw(string text)
    {
        _server.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(text));
        _server.StandardInput.BaseStream.Flush();
    }

    /// <summary>The first message that passes a test, and has not been received yet.</summary>
    public JsonNode Receive(Predicate<JsonNode> isWanted)
    {
        while (!_passedOver.Exists(isWanted))
        {
            Require(_received.TryTake(out JsonNode message, Patience), "The server has ended, or is silent.");
            _passedOver.Add(message);
        }

        JsonNode wanted = _passedOver.Find(isWanted);
        _passedOver.Remove(wanted);
        return wanted;
    }

    public void CloseInput() => _server.StandardInput.Close();

    public int WaitForExit()
    {
        Require(_server.WaitForExit(Patience), "The server is still running.");
        return _server.ExitCode;
    }

    public void Dispose()
    {
        _server.Kill();
        _server.WaitForExit();
        _server.Dispose();
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    private int Start(string method, object arguments)
    {
        Send(
            JsonSerializer.Serialize(
                new
                {
                    jsonrpc = "2.0",
                    id = ++_lastId,
                    method,
                    @params = arguments,
                }
            )
        );
        return _lastId;
    }

    private void ReadAll()
    {
        // Latin-1 gives a character for each byte.
        using var reader = new StreamReader(_server.StandardOutput.BaseStream, Encoding.Latin1);
        while (reader.ReadLine() is { } header)
        {
            char[] body = new char[int.Parse(header["Content-Length: ".Length..], CultureInfo.InvariantCulture)];
            reader.ReadLine();
            if (reader.ReadBlock(body) == body.Length)
            {
                _received.Add(JsonNode.Parse(Encoding.Latin1.GetBytes(body)));
            }
        }

        _received.CompleteAdding();
    }
}
