using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Loading;

/// <summary>A parsed file, with its diagnostics so far.</summary>
internal sealed record InputFile(string Path, Compilation Compilation, DiagnosticList Diagnostics)
{
    public const string StandardInput = "-";

    private const string FallbackName = "Network";
    private const int BufferBytes = 64 * 1024;

    public static InputFile Read(string path, Host host) => Parse(path, ReadBytes(path, host), host.Cancellation);

    public static InputFile Parse(string path, byte[] bytes, CancellationToken cancellation)
    {
        string name = path == StandardInput ? "stdin" : path;
        Compilation compilation = Compile(bytes, cancellation);
        return new InputFile(name, compilation, compilation.SyntaxDiagnostics);
    }

    /// <summary>Stops as soon as the input has passed the size limit, and leaves the rest unread.</summary>
    public static byte[] ReadBytes(string path, Host host)
    {
        try
        {
            return path == StandardInput ? ReadWithinLimit(host.Input) : ReadFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Cannot read '{path}': {error.Message}");
        }
    }

    private static Compilation Compile(byte[] bytes, CancellationToken cancellation)
    {
        if (bytes.Length > Limits.FileBytes)
        {
            return Compilation.FromOversizedFile(FallbackName, cancellation);
        }

        return Compilation.FromText(Decoder.Decode(bytes), FallbackName, cancellation);
    }

    private static byte[] ReadFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new UsageException($"'{path}' is a folder. Name a .jnet file in it.");
        }

        if (!File.Exists(path))
        {
            throw new UsageException($"There is no file '{path}'.");
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return ReadWithinLimit(file);
    }

    private static byte[] ReadWithinLimit(Stream input)
    {
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[BufferBytes];
        while (bytes.Length <= Limits.FileBytes)
        {
            int count = input.Read(buffer);
            if (count == 0)
            {
                break;
            }

            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }
}
