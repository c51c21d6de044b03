namespace JacksonDsl.Cli.Hosting;

/// <summary>Writes a file whole or not at all, by renaming a finished one over it.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string target =
            path.Length == 0 ? throw new UsageException("-o needs the name of a file.") : Path.GetFullPath(path);
        if (Directory.Exists(target) || !Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new UsageException(
                $"Cannot write '{path}': {(Directory.Exists(target) ? "it is a folder" : "its folder does not exist")}."
            );
        }

        // Renaming over a device would replace the device.
        if (Path.GetDirectoryName(target) is "/dev" or "/dev/fd" or "/proc/self/fd")
        {
            using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        target = Resolve(target);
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
            throw new UsageException(
                $"Cannot write '{path}': {error.Message.Replace(draft, path, StringComparison.Ordinal)}"
            );
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>The file that a path leads to, through any links.</summary>
    public static string Resolve(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(path);
}
