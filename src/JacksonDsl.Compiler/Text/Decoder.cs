using System.Text;

namespace JacksonDsl.Compiler.Text;

/// <summary>Turns a file as people save it into text. What cannot be decoded becomes U+FFFD, which is an error outside comments.</summary>
internal static class Decoder
{
    public const char Undecodable = '\uFFFD';

    private const int SampleLength = 4096;

    public static string Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => DetectUtf16(bytes.Length, index => bytes[index]) ?? Encoding.UTF8,
        };
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    /// <summary>
    /// Undoes the C# compiler's reading of UTF-16 without a byte-order mark as UTF-8. A character with a byte above 127 is lost
    /// in that reading, and stays undecodable.
    /// </summary>
    public static string RepairUtf16(string text)
    {
        if (DetectUtf16(text.Length, index => text[index]) is not { } encoding)
        {
            return text;
        }

        bool isBigEndian = encoding.Equals(Encoding.BigEndianUnicode);
        var repaired = new StringBuilder(text.Length / 2);
        for (int position = 0; position + 1 < text.Length; position += 2)
        {
            (char high, char low) = isBigEndian
                ? (text[position], text[position + 1])
                : (text[position + 1], text[position]);
            if (high < 0x80 && low < 0x80)
            {
                repaired.Append((char)(high << 8 | low));
                continue;
            }

            // Several bytes may have become one character, so the pairs are found again from the next Latin letter.
            repaired.Append(Undecodable);
            int nextZero = text.IndexOf('\0', Math.Min(position + 2, text.Length));
            position = nextZero < 0 ? text.Length : nextZero - (isBigEndian ? 2 : 3);
        }

        return repaired.ToString();
    }

    /// <summary>A file starts with an ASCII character and has many more, and in UTF-16 each has a zero byte beside it.</summary>
    private static Encoding? DetectUtf16(int length, Func<int, int> unitAt)
    {
        int sample = Math.Min(length, SampleLength);
        bool hasManyZeros = sample >= 2 && Enumerable.Range(0, sample).Count(index => unitAt(index) == 0) > sample / 16;
        return !hasManyZeros
            ? null
            : (unitAt(0), unitAt(1)) switch
            {
                (>= '\t' and <= '~', 0) => Encoding.Unicode,
                (0, >= '\t' and <= '~') => Encoding.BigEndianUnicode,
                _ => null,
            };
    }
}
