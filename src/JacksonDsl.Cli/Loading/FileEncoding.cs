using System.Text;
using JacksonDsl.Compiler.Text;
using Decoder = JacksonDsl.Compiler.Text.Decoder;

namespace JacksonDsl.Cli.Loading;

/// <summary>What decoding a file drops, so that its text can be saved again as the user had it.</summary>
internal sealed class FileEncoding
{
    private readonly Encoding _encoding;
    private readonly ReadOnlyMemory<byte> _byteOrderMark;

    /// <summary>The bytes behind each U+FFFD of the text, in order.</summary>
    private readonly List<ReadOnlyMemory<byte>> _undecodable = [];

    public FileEncoding(byte[] bytes)
    {
        _encoding = Decoder.EncodingOf(bytes);
        ReadOnlySpan<char> text = _encoding.GetString(bytes);
        int marks = text.Length - text.TrimStart(Characters.ByteOrderMark).Length;
        _byteOrderMark = bytes.AsMemory(0, _encoding.GetByteCount(text[..marks]));

        ReadOnlyMemory<byte> rest = bytes;
        while (text.IndexOf(Decoder.Undecodable) is var next and >= 0)
        {
            rest = rest[_encoding.GetByteCount(text[..next])..];
            int length = LengthOfUndecodable(rest.Span);
            _undecodable.Add(rest[..length]);
            rest = rest[length..];
            text = text[(next + 1)..];
        }
    }

    /// <param name="text">The file's text, changed in any way that neither adds nor removes a U+FFFD.</param>
    public byte[] Encode(string text)
    {
        string[] pieces = text.Split(Decoder.Undecodable);
        using var bytes = new MemoryStream();
        bytes.Write(_byteOrderMark.Span);
        bytes.Write(_encoding.GetBytes(pieces[0]));
        for (int index = 1; index < pieces.Length; index++)
        {
            bytes.Write(_undecodable[index - 1].Span);
            bytes.Write(_encoding.GetBytes(pieces[index]));
        }

        return bytes.ToArray();
    }

    private int LengthOfUndecodable(ReadOnlySpan<byte> bytes)
    {
        if (_encoding is UTF8Encoding)
        {
            Rune.DecodeFromUtf8(bytes, out _, out int length);
            return length;
        }

        int codeUnit = _encoding is UTF32Encoding ? sizeof(int) : sizeof(char);
        return Math.Min(codeUnit, bytes.Length);
    }
}
