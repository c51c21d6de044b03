using System.Diagnostics;

namespace JacksonDsl.Cli.Hosting;

/// <summary>
/// One line on a terminal that says how far a long job has got. It shows nothing for a short one, or in a log.
/// </summary>
internal sealed class ProgressLine(Host host, bool isWanted = true) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private long _lastShown = Stopwatch.GetTimestamp();
    private int _width;

    /// <summary>Whether enough time has passed to show something new.</summary>
    public bool IsDue => Stopwatch.GetElapsedTime(_lastShown) >= Interval;

    public void Show(string text)
    {
        _lastShown = Stopwatch.GetTimestamp();
        if (isWanted && host.ErrorScreen.IsTerminal)
        {
            host.Error.Write("\r" + text.PadRight(_width));
            _width = text.Length;
        }
    }

    /// <summary>Erases the line.</summary>
    public void Dispose()
    {
        if (_width > 0)
        {
            host.Error.Write($"\r{new string(' ', _width)}\r");
        }
    }
}
