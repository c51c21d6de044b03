namespace JacksonDsl.Cli.Hosting;

/// <summary>Writes a file whole or not at all, by renaming a finished one over it.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<Stream> write)
    {
        if (path.Length == 0)
        {
            throw new UsageException("-o needs the name of a file.");
        }

        string target = Path.GetFullPath(path);
        if (Directory.Exists(target))
        {
            throw CannotWrite(path, "it is a folder.");
        }

        string? folder = Path.GetDirectoryName(target);
        if (!Directory.Exists(folder))
        {
            throw CannotWrite(path, "its folder does not exist.");
        }

        // Renaming over a device would replace the device.
        if (folder is "/dev" or "/dev/fd" or "/proc/self/fd")
        {
            using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        WriteThroughDraft(path, Resolve(target), write);
    }

    /// <summary>The file that a path leads to, through any links.</summary>
    public static string Resolve(string path)
    {
        string fullPath = Path.GetFullPath(path);
        if (!File.Exists(path))
        {
            return fullPath;
        }

        return File.ResolveLinkTarget(fullPath, returnFinalTarget: true)?.FullName ?? fullPath;
    }

    private static void WriteThroughDraft(string path, string target, Action<Stream> write)
    {
        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".jnet-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error.Message.Replace(draft, path, StringComparison.Ordinal));
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static UsageException CannotWrite(string path, string reason) => new($"Cannot write '{path}': {reason}");
}
