using System.Text;
using System.Threading.Channels;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>
/// Writes messages in their order. A client that has stopped reading holds up no sender, so the server sees it end.
/// </summary>
internal sealed class FrameWriter
{
    private readonly Channel<ReadOnlyMemory<byte>> _bodies = Channel.CreateUnbounded<ReadOnlyMemory<byte>>();

    public FrameWriter(Stream output) => Completion = Task.Run(() => WriteAllAsync(output));

    /// <summary>Ends when the last message is out, or the client has closed its end.</summary>
    public Task Completion { get; }

    public void Write(ReadOnlyMemory<byte> body) => _bodies.Writer.TryWrite(body);

    /// <summary>Takes no more messages, and gives those that are waiting some time to go out.</summary>
    public void Close(TimeSpan patience)
    {
        _bodies.Writer.TryComplete();
        Completion.Wait(patience);
    }

    private async Task WriteAllAsync(Stream output)
    {
        try
        {
            await foreach (ReadOnlyMemory<byte> body in _bodies.Reader.ReadAllAsync().ConfigureAwait(false))
            {
                WriteFrame(output, body.Span);
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            _bodies.Writer.TryComplete();
        }
    }

    private static void WriteFrame(Stream output, ReadOnlySpan<byte> body)
    {
        output.Write(Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n"));
        output.Write(body);
        output.Flush();
    }
}
