using System.Reflection;
using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Features;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Cli.Editor.Transport;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler;
using StreamJsonRpc;

namespace JacksonDsl.Cli.Editor;

/// <summary>The language server: which message goes to which feature.</summary>
internal sealed class Server
{
    private const int IncrementalSync = 2;

    private readonly Connection _connection;
    private readonly Reporter _reporter;
    private readonly OpenDocuments _documents;
    private readonly TaskCompletionSource _clientExit = new();
    private ClientAbilities _client = ClientAbilities.Read(capabilities: default);

    private Server(Connection connection, Reporter reporter)
    {
        _connection = connection;
        _reporter = reporter;
        _documents = new OpenDocuments(reporter);

        On<InitializeParams, object>(Connection.Initialize, Initialize);
        connection.AddLocalRpcMethod(Connection.Shutdown, _documents.CloseAll);
        On<DocumentParams>("textDocument/didOpen", _documents.Open);
        On<ChangeParams>("textDocument/didChange", _documents.Change);
        On<DocumentParams>("textDocument/didClose", _documents.Close);

        // These need only the names, so they never wait for a solver.
        OnNames<CompletionParams>("textDocument/completion", Completions.At);
        OnNames<PositionParams>("textDocument/definition", Navigation.FindDefinition);
        OnNames<ReferenceParams>("textDocument/references", Navigation.FindReferences);
        OnNames<PositionParams>("textDocument/documentHighlight", Navigation.FindHighlights);
        OnNames<PositionParams>("textDocument/prepareRename", Renaming.Prepare);
        OnNames<RenameParams>("textDocument/rename", Renaming.Rename);
        OnNames<DocumentParams>("textDocument/documentSymbol", ListSymbols);
        OnNames<DocumentParams>("textDocument/formatting", Reformatting.Format);

        OnResults<PositionParams>("textDocument/hover", (found, at) => Hovers.At(found, at, _client.ReadsMarkdown));
        OnResults<RangeParams>("textDocument/inlayHint", InlayHints.In);
        OnResults<CodeActionParams>("textDocument/codeAction", QuickFixes.In);
        OnRevision<DocumentParams>("jnet/diagram", (revision, _) => LiveDiagram.DrawAsync(revision));
    }

    /// <summary>Serves until the client ends, and returns the exit status.</summary>
    public static int Run(MessageChannel channel, Host host)
    {
        using var connection = new Connection(channel);
        var server = new Server(connection, new Reporter(channel));
        connection.StartListening();
        channel.StartReading();
        try
        {
            Task.WaitAny([connection.Completion, channel.Writing, server._clientExit.Task], host.Cancellation);
        }
        finally
        {
            server._documents.CloseAll();
            channel.Close();
        }

        // The protocol asks for 1 from a server that was not told to shut down.
        return connection.IsShutDown ? ExitStatus.Fine : ExitStatus.Failed;
    }

    private static string[] Each(params string[] items) => items;

    private object Initialize(InitializeParams request)
    {
        _client = ClientAbilities.Read(request.Capabilities);
        _reporter.RefreshesHints = _client.RefreshesHints;
        if (request.ProcessId is { } id)
        {
            _ = ClientProcess.WatchAsync(id, _clientExit.SetResult);
        }

        var capabilities = new
        {
            PositionEncoding = "utf-16",
            TextDocumentSync = new { OpenClose = true, Change = IncrementalSync },
            CompletionProvider = new { TriggerCharacters = Each(".", ">", "[", Completions.Space) },
            HoverProvider = true,
            DefinitionProvider = true,
            ReferencesProvider = true,
            DocumentHighlightProvider = true,
            RenameProvider = new { PrepareProvider = true },
            DocumentSymbolProvider = true,
            DocumentFormattingProvider = true,
            CodeActionProvider = new { CodeActionKinds = Each(CodeAction.QuickFix) },
            InlayHintProvider = true,
        };
        string? version = typeof(Server).Assembly.GetName().Version?.ToString(3);
        return new { Capabilities = capabilities, ServerInfo = new { Name = "jnet", Version = version } };
    }

    private object ListSymbols(Compilation compilation, DocumentParams request) =>
        _client.NestsSymbols ? Outline.Nested(compilation) : Outline.Flat(compilation, request.TextDocument.Uri);

    private void OnNames<T>(string method, Func<Compilation, T, object?> answer)
        where T : DocumentParams =>
        OnRevision<T>(method, async (revision, request) => answer(await revision.Bound.ConfigureAwait(false), request));

    private void OnResults<T>(string method, Func<Findings, T, object?> answer)
        where T : DocumentParams =>
        OnRevision<T>(method, async (revision, request) =>
            answer(await revision.Latest.ConfigureAwait(false), request)
        );

    /// <summary>A request is about the text as it stands when the request comes. An edit cancels it.</summary>
    private void OnRevision<T>(string method, Func<Revision, T, Task<object?>> answer)
        where T : DocumentParams
    {
        async Task<object?> AnswerAsync(T request, CancellationToken cancellation)
        {
            if (_documents.Find(request) is not { } revision)
            {
                return null;
            }

            try
            {
                Task<object?> work = Task.Run(() => answer(revision, request), revision.Cancellation);
                return await work.WaitAsync(revision.Cancellation).WaitAsync(cancellation).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                throw ProtocolErrors.Overtaken();
            }
        }

        Add(method, (Func<T, CancellationToken, Task<object?>>)AnswerAsync);
    }

    private void On<T>(string method, Action<T> handle) => Add(method, handle);

    private void On<T, TResult>(string method, Func<T, TResult> answer) => Add(method, answer);

    private void Add(string method, Delegate handler)
    {
        var settings = new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true };
        _connection.AddLocalRpcMethod(handler.GetMethodInfo(), handler.Target, settings);
    }
}
