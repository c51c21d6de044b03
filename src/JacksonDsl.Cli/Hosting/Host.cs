using System.Runtime.InteropServices;
using System.Text;
using JacksonDsl.Compiler.Text;
using Microsoft.Win32.SafeHandles;

namespace JacksonDsl.Cli.Hosting;

/// <summary>The streams and the terminal that a command runs with.</summary>
internal sealed record Host(Stream Input, Stream Output, TextWriter Error, CancellationToken Cancellation = default)
{
    private const int TextBufferSize = 16 * 1024;

    private const int UnixStandardOutput = 1;
    private const int UnixBrokenPipe = 32;

    private const int WindowsStandardOutput = -11;
    private const int WindowsErrorCodeMask = 0xFFFF;
    private const int WindowsBrokenPipe = 109;
    private const int WindowsPipeIsClosing = 232;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Screen OutputScreen { get; init; } = Screen.Plain;

    public Screen ErrorScreen { get; init; } = Screen.Plain;

    public static Host OfProcess(CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Utf8;
        }

        var error = new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true };
        return new Host(Console.OpenStandardInput(), OpenOutput(), error, cancellation)
        {
            OutputScreen = Screen.Detect(Console.IsOutputRedirected),
            ErrorScreen = Screen.Detect(Console.IsErrorRedirected),
        };
    }

    /// <summary>
    /// Text that is the same bytes on every system. Disposing it flushes the stream and leaves it open.
    /// </summary>
    public static TextWriter TextOn(Stream stream) =>
        new StreamWriter(stream, Utf8, TextBufferSize, leaveOpen: true) { NewLine = "\n" };

    /// <summary>EPIPE, and the two errors that Windows has for it.</summary>
    public static bool IsClosedPipe(IOException error)
    {
        if (OperatingSystem.IsWindows())
        {
            return (error.HResult & WindowsErrorCodeMask) is WindowsBrokenPipe or WindowsPipeIsClosing;
        }

        return error.HResult == UnixBrokenPipe;
    }

    public void Complain(string message) =>
        Error.WriteLine($"jnet: {ErrorScreen.Paint("error", Screen.Red)}: {SourceSpan.OneLine(message)}");

    /// <summary>
    /// The console's own stream hides a closed pipe, so that a sweep into <c>head</c> would run on to its end.
    /// </summary>
    private static Stream OpenOutput()
    {
        if (Console.IsOutputRedirected)
        {
            nint handle = OperatingSystem.IsWindows() ? GetStdHandle(WindowsStandardOutput) : UnixStandardOutput;
            var direct = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!direct.CanSeek)
            {
                return direct;
            }

            direct.Dispose();
        }

        return Console.OpenStandardOutput();
    }

    [DllImport("kernel32.dll")]
    private static extern nint GetStdHandle(int stream);
}
