using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Cli.Loading;

/// <summary>A parsed file, with its diagnostics so far.</summary>
internal sealed record InputFile(string Path, NetworkSyntax Syntax, DiagnosticBag Diagnostics)
{
    public const string StandardInput = "-";

    public static InputFile Read(string path, Host host)
    {
        var diagnostics = new DiagnosticBag();
        string name = path == StandardInput ? "stdin" : path;
        if (ReadBytes(path, host) is not { } bytes)
        {
            var start = new SourceSpan(new SourceText(""), 0, 0);
            diagnostics.Report(Rule.LimitPassed, start, FileParser.TooLarge);
            return new(name, new NetworkSyntax("Network", start) { IsTruncated = true }, diagnostics);
        }

        return new(
            name,
            FileParser.Parse(new SourceText(Decoder.Decode(bytes)), "Network", diagnostics, host.Cancellation),
            diagnostics
        );
    }

    /// <summary>Returns null as soon as the input is known to pass the size limit.</summary>
    private static byte[]? ReadBytes(string path, Host host)
    {
        if (path != StandardInput && !File.Exists(path))
        {
            throw new UsageException(
                Directory.Exists(path)
                    ? $"'{path}' is a folder. Name a .jnet file in it."
                    : $"There is no file '{path}'."
            );
        }

        try
        {
            using Stream? file =
                path == StandardInput
                    ? null
                    : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (file is { CanSeek: true, Length: > Limits.FileBytes })
            {
                return null;
            }

            using var bytes = new MemoryStream();
            byte[] buffer = new byte[64 * 1024];
            while (bytes.Length <= Limits.FileBytes && (file ?? host.Input).Read(buffer) is var count and > 0)
            {
                bytes.Write(buffer, 0, count);
            }

            return bytes.Length <= Limits.FileBytes ? bytes.ToArray() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Cannot read '{path}': {error.Message}");
        }
    }
}
