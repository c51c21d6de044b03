using StreamJsonRpc;

namespace JacksonDsl.Cli.Editor.Protocol;

/// <summary>The errors that the Language Server Protocol adds to JSON-RPC.</summary>
internal static class ProtocolErrors
{
    public const int NotInitialized = -32002;

    private const int ContentModified = -32801;
    private const int RequestFailed = -32803;

    public static LocalRpcException Overtaken() => new("The document has changed.") { ErrorCode = ContentModified };

    /// <summary>A valid request that cannot be granted. Editors show the reason to the user.</summary>
    public static LocalRpcException Refusal(string reason) => new(reason) { ErrorCode = RequestFailed };
}
