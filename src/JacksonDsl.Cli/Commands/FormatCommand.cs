using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Commands;

internal sealed class FormatCommand : JnetCommand
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "One or more .jnet files, or - to go from standard input to standard output.",
    };
    private readonly Option<bool> _check = new("--check")
    {
        Description = "Writes nothing. Names the files that would change, and fails if there are any.",
    };

    public FormatCommand()
        : base("format", "Rewrites files in the one style.", "format checkout.jnet", "format *.jnet --check")
    {
        Add(_files);
        Add(_check);
    }

    protected override IEnumerable<string> InputPaths => Get(_files);

    protected override int Run()
    {
        int status = ExitStatus.Fine;
        foreach (string path in InputPaths.Distinct())
        {
            try
            {
                status = Math.Max(status, FormatFile(path));
            }
            catch (UsageException error)
            {
                Host.Complain(error.Message);
                status = ExitStatus.Misuse;
            }
        }

        return status;
    }

    /// <summary>Renaming a draft over a file asks only the folder, and would replace even a pipe.</summary>
    private static void RejectUnwritable(string path)
    {
        try
        {
            if (new FileInfo(OutputFile.Resolve(path)) is { Exists: true, IsReadOnly: true })
            {
                throw new UsageException($"Cannot write '{path}': it is read-only.");
            }

            using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            if (!file.CanSeek)
            {
                throw new UsageException($"Cannot write '{path}': it is not a file. Use - for standard input.");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Cannot write '{path}': {error.Message}");
        }
    }

    private int FormatFile(string path)
    {
        byte[] original = InputFile.ReadBytes(path, Host);
        InputFile file = InputFile.Parse(path, original, Host.Cancellation);
        byte[]? formatted = FormatOrReport(file, original);
        bool changes = formatted is not null && !formatted.AsSpan().SequenceEqual(original);
        if (Get(_check))
        {
            if (changes)
            {
                Host.Complain($"'{file.Path}' is not formatted. Run 'jnet format' on it.");
                return ExitStatus.Failed;
            }
        }
        else if (path == InputFile.StandardInput)
        {
            WriteBack(formatted ?? original);
        }
        else if (changes)
        {
            RejectUnwritable(path);
            OutputFile.Write(OutputFile.Resolve(path), stream => stream.Write(formatted));
        }

        return formatted is null ? ExitStatus.Failed : ExitStatus.Fine;
    }

    /// <summary>The formatted file, or null after saying why there is none.</summary>
    private byte[]? FormatOrReport(InputFile file, byte[] original)
    {
        SyntaxTree tree = file.Compilation.Tree!;
        if (Formatter.Format(tree) is not { } text)
        {
            Report(file);
            return null;
        }

        if (text == tree.Source.Text)
        {
            return original;
        }

        byte[] formatted = new FileEncoding(original).Encode(text);
        if (FindFaultOnReading(formatted, text) is { } fault)
        {
            Host.Complain($"'{file.Path}' is left alone, since it could not be read once formatted. {fault}");
            return null;
        }

        return formatted;
    }

    /// <summary>Alignment can take a file past the size limit, and a file may end inside a character.</summary>
    private string? FindFaultOnReading(byte[] formatted, string text)
    {
        if (Decoder.Decode(formatted) != text)
        {
            return "Its encoding is damaged. Save it as UTF-8.";
        }

        InputFile reread = InputFile.Parse("", formatted, Host.Cancellation);
        return reread.Diagnostics.HasErrors ? reread.Diagnostics.InSourceOrder()[0].Message : null;
    }

    /// <summary>An editor replaces its text with this output, so it includes what the size limit left unread.</summary>
    private void WriteBack(byte[] bytes)
    {
        Host.Output.Write(bytes);
        if (bytes.Length > Limits.FileBytes)
        {
            Host.Input.CopyTo(Host.Output);
        }

        Host.Output.Flush();
    }
}
