using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Parses a <c>.jnet</c> file. An error costs only the statement that it is in.</summary>
internal static class FileParser
{
    public static string TooLarge =>
        $"The file is larger than {Limits.FileBytes / (1024 * 1024)} MB, which is the limit.";

    /// <param name="source">The file's text.</param>
    /// <param name="fallbackName">The network's name if the file fails to give one.</param>
    /// <param name="diagnostics">Receives the errors.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static NetworkSyntax Parse(
        SourceText source,
        string fallbackName,
        DiagnosticBag diagnostics,
        CancellationToken cancellation
    )
    {
        var network = new NetworkSyntax(fallbackName, new SourceSpan(source, 0, 0));
        if (!IsReadable(source, diagnostics))
        {
            network.IsTruncated = true;
            return network;
        }

        var reader = new StatementReader(source, diagnostics);
        var parser = new StatementParser(network, diagnostics);
        SourceSpan? first = null;
        while (!network.IsTruncated && reader.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            first ??= reader.Tokens[0].Span;
            parser.Parse(reader.Tokens, reader.Documentation, isFirst: first == reader.Tokens[0].Span);
            if (network.Nodes.Count > Limits.Nodes)
            {
                diagnostics.Report(
                    Rule.LimitPassed,
                    reader.Tokens[0].Span,
                    $"The network has more than {Numbers.Count(Limits.Nodes)} nodes, which is the limit."
                );
            }

            network.IsTruncated |= diagnostics.IsFull || network.Nodes.Count > Limits.Nodes;
        }

        if (!parser.HasHeader && !network.IsTruncated)
        {
            network.Header = first ?? network.Header;
            network.IsTruncated = first is null;
            string problem = first is null ? "The file has no statements." : "The file does not name its network.";
            diagnostics.Report(
                Rule.Syntax,
                network.Header,
                $"{problem} Start it with a line such as 'network Checkout'."
            );
        }

        return network;
    }

    private static bool IsReadable(SourceText source, DiagnosticBag diagnostics)
    {
        if (source.Text.Length > Limits.FileBytes)
        {
            diagnostics.Report(Rule.LimitPassed, new SourceSpan(source, 0, 0), TooLarge);
            return false;
        }

        // A stray control character may sit in a comment, but text does not have one in every thirty.
        int[] controls =
        [
            .. Enumerable
                .Range(0, Math.Min(source.Text.Length, 1024))
                .Where(index => source.Text[index] is < '\t' or > '\r' and < ' '),
        ];
        int first =
            controls.Length > Math.Max(2, Math.Min(source.Text.Length, 1024) / 30)
                ? controls[0]
                : source.Text.IndexOf('\0');
        if (first >= 0)
        {
            diagnostics.Report(
                Rule.Undecodable,
                new SourceSpan(source, first, 0),
                "The file is binary, or text in an unknown encoding. Save the network as UTF-8 text."
            );
        }

        return first < 0;
    }
}
