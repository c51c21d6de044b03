using System.Buffers;
using System.Collections.Concurrent;
using System.Text.Json;
using System.Threading.Channels;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>
/// Carries messages over two streams. StreamJsonRpc would hang up on one that it cannot read, so those are answered
/// here and never reach it.
/// </summary>
internal sealed class MessageChannel(Stream input, Stream output) : IJsonRpcMessageHandler
{
    private const string Exit = "exit";

    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(1);

    private readonly Channel<JsonRpcMessage> _incoming = Channel.CreateUnbounded<JsonRpcMessage>();
    private readonly ConcurrentDictionary<RequestId, bool> _unanswered = [];
    private readonly FrameWriter _frames = new(output);
    private readonly object _writing = new();
    private long _requestsSent;

    public bool CanRead => true;

    public bool CanWrite => true;

    public IJsonRpcMessageFormatter Formatter { get; } = ProtocolJson.NewFormatter();

    /// <summary>Ends when the client has closed the pipe that it reads.</summary>
    public Task Writing => _frames.Completion;

    /// <summary>Reads on a thread of its own, since a read of standard input blocks and cannot be cancelled.</summary>
    public void StartReading() => new Thread(ReadAll) { IsBackground = true }.Start();

    public async ValueTask<JsonRpcMessage?> ReadAsync(CancellationToken cancellationToken)
    {
        bool hasMore = await _incoming.Reader.WaitToReadAsync(cancellationToken).ConfigureAwait(false);
        return hasMore ? await _incoming.Reader.ReadAsync(cancellationToken).ConfigureAwait(false) : null;
    }

    public ValueTask WriteAsync(JsonRpcMessage jsonRpcMessage, CancellationToken cancellationToken)
    {
        RequestId? answered = (jsonRpcMessage as JsonRpcResult)?.RequestId
            ?? (jsonRpcMessage as JsonRpcError)?.RequestId;
        Write(jsonRpcMessage, answered);
        return ValueTask.CompletedTask;
    }

    public void Notify(string method, object arguments) =>
        Write(new JsonRpcRequest { Method = method, Arguments = arguments });

    /// <summary>Sends a request whose answer does not matter.</summary>
    public void Ask(string method)
    {
        var id = new RequestId(Interlocked.Increment(ref _requestsSent));
        Write(new JsonRpcRequest { RequestId = id, Method = method });
    }

    /// <summary>Waits a little for the messages that are on their way, and sends no more.</summary>
    public void Close()
    {
        lock (_writing)
        {
            _frames.Close(TimeToFinish);
        }
    }

    private void ReadAll()
    {
        try
        {
            var frames = new FrameReader(new BufferedStream(input));
            while (frames.Read() is { } frame)
            {
                JsonRpcRequest? request = Accept(frame);
                if (request?.Method == Exit)
                {
                    break;
                }

                if (request is not null)
                {
                    _incoming.Writer.TryWrite(request);
                }
            }

            // A script may send its last request and close its end at once.
            SpinWait.SpinUntil(() => _unanswered.IsEmpty, TimeToFinish);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The client has gone, which is the end either way.
        }

        _incoming.Writer.TryComplete();
    }

    /// <summary>The request or notification in a frame. Null if it holds an answer, or has been refused.</summary>
    private JsonRpcRequest? Accept(Frame frame)
    {
        if (frame.Body is null)
        {
            Refuse(RequestId.Null, JsonRpcErrorCode.InvalidRequest, frame.Fault!);
            return null;
        }

        var envelope = Envelope.Open(frame.Body);
        if (envelope.Fault is { } fault)
        {
            Refuse(envelope.Id, fault.Code, fault.Message!);
            return null;
        }

        if (envelope.IsAnswer)
        {
            return null;
        }

        if (Deserialize(frame.Body, envelope.Id) is not { } request)
        {
            return null;
        }

        if (envelope.Id != RequestId.Null && !_unanswered.TryAdd(envelope.Id, true))
        {
            Refuse(envelope.Id, JsonRpcErrorCode.InvalidRequest, "An earlier request with this id is still open.");
            return null;
        }

        return request;
    }

    /// <summary>StreamJsonRpc reads some fields of its own, such as <c>traceparent</c>, and may refuse them.</summary>
    private JsonRpcRequest? Deserialize(byte[] body, RequestId id)
    {
        try
        {
            return (JsonRpcRequest)Formatter.Deserialize(new ReadOnlySequence<byte>(body));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            Refuse(id, JsonRpcErrorCode.InvalidRequest, $"The message cannot be read: {error.Message}");
            return null;
        }
    }

    private void Refuse(RequestId id, JsonRpcErrorCode code, string message)
    {
        var detail = new JsonRpcError.ErrorDetail { Code = code, Message = message };
        Write(new JsonRpcError { RequestId = id, Error = detail });
    }

    private void Write(JsonRpcMessage message, RequestId? answered = null)
    {
        // The formatter is not safe for several threads.
        lock (_writing)
        {
            var body = new ArrayBufferWriter<byte>();
            Formatter.Serialize(body, message);
            if (answered is { } id)
            {
                _unanswered.TryRemove(id, out _);
            }

            _frames.Write(body.WrittenMemory);
        }
    }
}
