namespace JacksonDsl.Compiler.Text;

/// <summary>The classes of character that the language knows, with their typographic look-alikes.</summary>
internal static class Characters
{
    public const char ByteOrderMark = '\uFEFF';

    public static bool IsAscii(char character) => character < 0x80;

    public static bool IsDigit(char character) => character is >= '0' and <= '9';

    public static bool IsLineBreak(char character) => character is '\r' or '\n';

    public static bool IsMinus(char character) => character is '-' or '\u2212' or '\u2013' or '\u2010' or '\u2011';

    /// <summary>White space, and the invisible characters that editors and the clipboard leave behind.</summary>
    public static bool IsSpace(char character) =>
        char.IsWhiteSpace(character)
        || character is ByteOrderMark or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\u001A';

    public static bool StartsComment(char first, char second) => first == '#' || (first == '/' && second == '/');
}
