namespace JacksonDsl.Cli.Hosting;

internal static class ExitStatus
{
    public const int Fine = 0;

    /// <summary>An invalid network, an unmet requirement or no feasible plan.</summary>
    public const int Failed = 1;

    /// <summary>Wrong usage or an unreadable file.</summary>
    public const int Misuse = 2;

    public const int Interrupted = 130;
}
