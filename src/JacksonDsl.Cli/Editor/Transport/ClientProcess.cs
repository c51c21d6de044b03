using System.ComponentModel;
using System.Diagnostics;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>Notices an editor that has died while another process still holds its pipes open.</summary>
internal static class ClientProcess
{
    public static async Task WatchAsync(int id, Action onExit)
    {
        try
        {
            using var client = Process.GetProcessById(id);
            await client.WaitForExitAsync().ConfigureAwait(false);
            onExit();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            // The editor runs outside this container or under another user. Its pipe still tells when it ends.
        }
    }
}
