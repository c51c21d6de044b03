using System.Diagnostics;
using JacksonDsl.Cli.Editor.Protocol;
using JacksonDsl.Cli.Editor.Transport;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Cli.Editor.Documents;

/// <summary>Sends a revision's diagnostics as its stages end, and never those of an overtaken one.</summary>
internal sealed class Reporter(MessageChannel channel)
{
    /// <summary>A shorter check is waited for, so that warnings do not blink off and on at each key.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(300);

    private readonly object _sending = new();

    /// <summary>Whether the client can be told to ask for its hints again.</summary>
    public bool RefreshesHints { get; set; }

    public static Diagnostic ToProtocol(NetworkDiagnostic diagnostic)
    {
        string message = diagnostic.Message;
        if (diagnostic.Rule == Rule.LeftToBuild)
        {
            message = $"'{diagnostic.Span.Excerpt}' is still being evaluated.";
        }

        return new Diagnostic(TextRange.Of(diagnostic.Span), SeverityOf(diagnostic), diagnostic.Id, message);
    }

    public void Clear(string uri) => Send(new PublishedDiagnostics(uri, Version: null, []), CancellationToken.None);

    public async Task FollowAsync(Revision revision)
    {
        try
        {
            await SendStagesAsync(revision).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            // The next revision reports.
        }
        catch (Exception error)
        {
            // Silence would pass for a clean file, and leave the last revision's diagnostics standing.
            string message = SourceSpan.OneLine($"jnet failed on this file, so it is not checked: {error.Message}");
            var failure = new Diagnostic(default, DiagnosticSeverity.Error, error.GetType().Name, message);
            Send(new PublishedDiagnostics(revision.Uri, revision.Version, [failure]), revision.Cancellation);
        }
    }

    private static DiagnosticSeverity SeverityOf(NetworkDiagnostic diagnostic) =>
        diagnostic.Severity switch
        {
            Severity.Error => DiagnosticSeverity.Error,
            Severity.Warning => DiagnosticSeverity.Warning,
            Severity.Info => DiagnosticSeverity.Information,
            _ => throw new UnreachableException($"The protocol has no severity for {diagnostic.Severity}."),
        };

    private async Task SendStagesAsync(Revision revision)
    {
        Compilation compilation = await revision.Bound.ConfigureAwait(false);

        // Errors go out at once if a solver may follow them. After an error in the network itself, none does.
        bool hasErrorsBeforeSolving = compilation.Bound is { IsBroken: false, Diagnostics.HasErrors: true };
        if (!hasErrorsBeforeSolving)
        {
            await Task.WhenAny(revision.Quick, Task.Delay(Patience, revision.Cancellation)).ConfigureAwait(false);
        }

        if (!revision.Quick.IsCompleted)
        {
            Send(revision, compilation.Bound.Diagnostics);
        }

        Findings quick = await revision.Quick.ConfigureAwait(false);
        Send(revision, quick.Diagnostics);
        if (quick.IsComplete)
        {
            return;
        }

        Findings complete = await revision.Complete.ConfigureAwait(false);
        Send(revision, complete.Diagnostics);
        if (RefreshesHints)
        {
            channel.Ask("workspace/inlayHint/refresh");
        }
    }

    private void Send(Revision revision, DiagnosticList diagnostics)
    {
        Diagnostic[] converted = [.. diagnostics.InSourceOrder().Select(ToProtocol)];
        Send(new PublishedDiagnostics(revision.Uri, revision.Version, converted), revision.Cancellation);
    }

    /// <summary>Under the lock, a revision that has been overtaken cannot have the last word.</summary>
    private void Send(PublishedDiagnostics diagnostics, CancellationToken overtaken)
    {
        lock (_sending)
        {
            if (!overtaken.IsCancellationRequested)
            {
                channel.Notify("textDocument/publishDiagnostics", diagnostics);
            }
        }
    }
}
