using System.Globalization;
using System.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Editor.Transport;

/// <summary>The body of one message, or what is wrong with its frame.</summary>
internal readonly record struct Frame(byte[]? Body, string? Fault);

/// <summary>Splits a stream into messages. After a bad frame it finds the next header and goes on.</summary>
internal sealed class FrameReader(Stream input)
{
    /// <summary>Room for the largest file, with its escapes.</summary>
    public const int MostBytes = 2 * Limits.FileBytes;

    private const int LongestHeader = 1024;
    private const int SkipBytes = 64 * 1024;
    private const string LengthHeader = "Content-Length:";

    private readonly StringBuilder _line = new();
    private long _bytesToSkip;

    /// <summary>Null at the end of the stream, even inside a message.</summary>
    public Frame? Read()
    {
        string? length = null;
        bool hasHeaders = false;
        while (ReadLine() is { } line)
        {
            if (line.Length == 0 && hasHeaders)
            {
                return ReadBody(length);
            }

            hasHeaders |= line.Length > 0;

            // What a bad frame left unread stands before the header, on its line.
            int start = line.LastIndexOf(LengthHeader, StringComparison.OrdinalIgnoreCase);
            if (start >= 0)
            {
                length = line[(start + LengthHeader.Length)..].Trim();
            }
        }

        return null;
    }

    private Frame? ReadBody(string? length)
    {
        if (!long.TryParse(length, NumberStyles.None, CultureInfo.InvariantCulture, out long count))
        {
            return new Frame(Body: null, "The message has no valid Content-Length header.");
        }

        if (count > MostBytes)
        {
            _bytesToSkip = count;
            string fault =
                $"The message has {Numbers.Count(count)} bytes, and the limit is {Numbers.Count(MostBytes)}.";
            return new Frame(Body: null, fault);
        }

        byte[] body = new byte[count];
        int read = input.ReadAtLeast(body, body.Length, throwOnEndOfStream: false);
        return read < count ? null : new Frame(body, Fault: null);
    }

    /// <summary>A line without its break. Of a long one, only the end is kept.</summary>
    private string? ReadLine()
    {
        SkipOversizedBody();
        _line.Clear();
        for (int next = input.ReadByte(); next >= 0; next = input.ReadByte())
        {
            if (next == '\n')
            {
                return _line.ToString().TrimEnd('\r');
            }

            if (_line.Length == 2 * LongestHeader)
            {
                _line.Remove(0, LongestHeader);
            }

            _line.Append((char)next);
        }

        return null;
    }

    /// <summary>This waits until the next read, so that the client hears of the fault at once.</summary>
    private void SkipOversizedBody()
    {
        if (_bytesToSkip == 0)
        {
            return;
        }

        byte[] buffer = new byte[SkipBytes];
        while (_bytesToSkip > 0)
        {
            int count = input.Read(buffer, 0, (int)Math.Min(buffer.Length, _bytesToSkip));
            _bytesToSkip = count == 0 ? 0 : _bytesToSkip - count;
        }
    }
}
