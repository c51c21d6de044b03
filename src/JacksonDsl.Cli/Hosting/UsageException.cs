namespace JacksonDsl.Cli.Hosting;

/// <summary>A mistake on the command line, or a file that cannot be read or written.</summary>
internal sealed class UsageException(string message) : Exception(message);
