using System.Text;
using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Text;
using Decoder = JacksonDsl.Compiler.Text.Decoder;

namespace JacksonDsl.Cli.Import.Xml;

/// <summary>
/// Turns bytes into text. A byte-order mark outranks the declaration, which an editor leaves as it was when it saves
/// a file in another encoding.
/// </summary>
internal static partial class XmlDecoder
{
    private const int LongestDeclaration = 1024;

    public static string Decode(byte[] bytes)
    {
        Encoding encoding = EncodingOf(bytes);
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            // Without a flush, a file that ends inside a character is later reported as cut off.
            char[] text = new char[strict.GetMaxCharCount(bytes.Length)];
            int length = strict.GetDecoder().GetChars(bytes, text, flush: false);
            return new string(text, 0, length).TrimStart(Characters.ByteOrderMark);
        }
        catch (DecoderFallbackException)
        {
            throw new ImportException(
                0,
                $"The file is not valid {encoding.WebName.ToUpperInvariant()} text. "
                    + "If it is a JMT model, name its real encoding in its first line, or save it again from JMT."
            );
        }
    }

    private static Encoding EncodingOf(byte[] bytes)
    {
        Encoding detected = Decoder.EncodingOf(bytes);
        bool isUnmarked = detected is UTF8Encoding && !bytes.AsSpan().StartsWith(detected.Preamble);

        // Read as UTF-16, this would be blamed on the XML and not on its encoding.
        bool isUnmarkedUtf32 = bytes is [not 0, 0, 0, 0, ..];
        return isUnmarked || isUnmarkedUtf32 ? FindDeclared(bytes) : detected;
    }

    private static Encoding FindDeclared(byte[] bytes)
    {
        Match match = Declaration()
            .Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, LongestDeclaration)));
        string name = match.Groups["name"].Value;

        // What could be read byte by byte is not UTF-16, whatever it says.
        if (!match.Success || name.StartsWith("UTF", StringComparison.OrdinalIgnoreCase))
        {
            return Encoding.UTF8;
        }

        // Java also takes its own spelling of these.
        name = name.Replace("ISO8859_", "ISO-8859-", StringComparison.OrdinalIgnoreCase);
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ImportException(1, $"The encoding {ForeignText.Quote(name)} is unknown. Save the file as UTF-8.");
        }
    }

    [GeneratedRegex("""^\s*<\?xml\s[^>]*?encoding\s*=\s*["'](?<name>[^"'>]*)["']""")]
    private static partial Regex Declaration();
}
