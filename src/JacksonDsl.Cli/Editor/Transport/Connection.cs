using System.Text.Json;
using JacksonDsl.Cli.Editor.Protocol;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>Dispatches messages in their order, from <c>initialize</c> up to <c>shutdown</c>.</summary>
internal sealed class Connection(MessageChannel channel) : JsonRpc(channel)
{
    public const string Initialize = "initialize";
    public const string Shutdown = "shutdown";

    private bool _isInitialized;

    public bool IsShutDown { get; private set; }

    protected override ValueTask<JsonRpcMessage> DispatchRequestAsync(
        JsonRpcRequest request,
        TargetMethod targetMethod,
        CancellationToken cancellationToken
    )
    {
        if (FindRefusal(request.Method) is { } refusal)
        {
            return new(new JsonRpcError { RequestId = request.RequestId, Error = refusal });
        }

        _isInitialized = true;
        IsShutDown = request.Method == Shutdown;
        return base.DispatchRequestAsync(request, targetMethod, cancellationToken);
    }

    /// <summary>An error carries its message, and no stack trace.</summary>
    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        JsonRpcError.ErrorDetail detail = base.CreateErrorDetails(request, exception);
        JsonRpcErrorCode code = exception is JsonException ? JsonRpcErrorCode.InvalidParams : detail.Code;
        return new JsonRpcError.ErrorDetail { Code = code, Message = detail.Message };
    }

    private JsonRpcError.ErrorDetail? FindRefusal(string? method)
    {
        if (IsShutDown)
        {
            return new() { Code = JsonRpcErrorCode.InvalidRequest, Message = "The server has been shut down." };
        }

        if (_isInitialized && method == Initialize)
        {
            return new() { Code = JsonRpcErrorCode.InvalidRequest, Message = "The server is initialized already." };
        }

        if (!_isInitialized && method != Initialize)
        {
            return new()
            {
                Code = (JsonRpcErrorCode)ProtocolErrors.NotInitialized,
                Message = "Send 'initialize' first.",
            };
        }

        return null;
    }
}
