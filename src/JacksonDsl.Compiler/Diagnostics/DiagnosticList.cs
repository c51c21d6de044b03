namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>The diagnostics of a finished stage and of those before it.</summary>
internal sealed class DiagnosticList(IEnumerable<NetworkDiagnostic> diagnostics, int errorCount)
{
    public static DiagnosticList Empty { get; } = new([], 0);

    public int ErrorCount => errorCount;

    public bool HasErrors => errorCount > 0;

    public IReadOnlyList<NetworkDiagnostic> InOrderFound { get; } = [.. diagnostics];

    public IReadOnlyList<NetworkDiagnostic> InSourceOrder() =>
        [.. InOrderFound.OrderBy(found => found.Span.Source.Anchor).ThenBy(found => found.Span.Start)];
}
