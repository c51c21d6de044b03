using System.Text;

namespace JacksonDsl.Compiler.Text;

/// <summary>
/// Turns a file as people save it into text. What cannot be decoded becomes U+FFFD, which is an error outside comments.
/// </summary>
internal static class Decoder
{
    public const char Undecodable = '\uFFFD';

    private const int SampleLength = 4096;
    private const int MostBytesForAZero = 16;

    public static string Decode(byte[] bytes) => EncodingOf(bytes).GetString(bytes).TrimStart(Characters.ByteOrderMark);

    public static Encoding EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => DetectUtf16(bytes.Length, index => bytes[index]) ?? Encoding.UTF8,
        };

    /// <summary>
    /// Undoes the C# compiler's reading of UTF-16 without a byte-order mark as UTF-8. A character with a byte above 127
    /// is lost in that reading, and stays undecodable.
    /// </summary>
    public static string RepairUtf16(string text)
    {
        if (DetectUtf16(text.Length, index => text[index]) is not { } encoding)
        {
            return text;
        }

        int highOffset = encoding.Equals(Encoding.BigEndianUnicode) ? 0 : 1;
        var repaired = new StringBuilder(text.Length / 2);
        int position = 0;
        while (position + 1 < text.Length)
        {
            char high = text[position + highOffset];
            char low = text[position + 1 - highOffset];
            if (Characters.IsAscii(high) && Characters.IsAscii(low))
            {
                repaired.Append((char)(high << 8 | low));
                position += 2;
                continue;
            }

            // Several bytes may have become one character, so the pairs are found again from the next Latin letter.
            repaired.Append(Undecodable);
            int nextZero = text.IndexOf('\0', position + 2);
            if (nextZero < 0)
            {
                break;
            }

            position = nextZero - highOffset;
        }

        return repaired.ToString();
    }

    /// <summary>
    /// A file starts with an ASCII character and has many more, and in UTF-16 each has a zero byte beside it.
    /// </summary>
    private static Encoding? DetectUtf16(int length, Func<int, int> byteAt)
    {
        int sample = Math.Min(length, SampleLength);
        int zeros = Enumerable.Range(0, sample).Count(index => byteAt(index) == 0);
        if (sample < 2 || zeros <= sample / MostBytesForAZero)
        {
            return null;
        }

        return (byteAt(0), byteAt(1)) switch
        {
            (>= '\t' and <= '~', 0) => Encoding.Unicode,
            (0, >= '\t' and <= '~') => Encoding.BigEndianUnicode,
            _ => null,
        };
    }
}
