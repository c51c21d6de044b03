using JacksonDsl.Compiler;

namespace JacksonDsl.Cli.Editor.Documents;

/// <summary>One version of a document, and the work on it in three stages. Disposing it cancels that work.</summary>
internal sealed class Revision : IDisposable
{
    private const string FallbackName = "Network";

    private readonly CancellationTokenSource _overtaken = new();

    public Revision(string uri, int? version, string text)
    {
        Uri = uri;
        Version = version;
        Text = text;
        Cancellation = _overtaken.Token;
        Bound = Task.Run(Bind, Cancellation);
        Quick = CheckQuicklyAsync();
        Complete = CheckFullyAsync();
    }

    public string Uri { get; }

    public int? Version { get; }

    public string Text { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The text, parsed and bound. From then on, several threads may read it.</summary>
    public Task<Compilation> Bound { get; }

    /// <summary>All that can be found in some tenths of a second.</summary>
    public Task<Findings> Quick { get; }

    /// <summary>All that a build finds, however long that takes.</summary>
    public Task<Findings> Complete { get; }

    /// <summary>The most that is known without waiting for slow work.</summary>
    public Task<Findings> Latest => Complete.IsCompletedSuccessfully ? Complete : Quick;

    /// <summary>Runs work that may be long on a thread of its own, so that it never holds up a message.</summary>
    public Task<T> RunApart<T>(Func<T> work) =>
        Task.Factory.StartNew(work, Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Dispose()
    {
        _overtaken.Cancel();
        _overtaken.Dispose();
    }

    private Compilation Bind()
    {
        var compilation = Compilation.FromText(Text, FallbackName, Cancellation);
        _ = compilation.Bound;
        return compilation;
    }

    private async Task<Findings> CheckQuicklyAsync()
    {
        Compilation compilation = await Bound.ConfigureAwait(false);
        return await RunApart(() => Findings.Of(compilation, isQuick: true)).ConfigureAwait(false);
    }

    private async Task<Findings> CheckFullyAsync()
    {
        Findings quick = await Quick.ConfigureAwait(false);
        if (quick.IsComplete)
        {
            return quick;
        }

        return await RunApart(() => Findings.Of(quick.Compilation, isQuick: false)).ConfigureAwait(false);
    }
}
