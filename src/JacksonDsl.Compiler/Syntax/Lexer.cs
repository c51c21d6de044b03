using System.Globalization;
using System.Text;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Splits text into tokens a line at a time, taking typographic look-alikes for what they stand for.</summary>
internal sealed class Lexer(SourceText source)
{
    private readonly string _text = source.Text;
    private readonly string?[] _recentWords = new string?[251];
    private int _position;

    public bool IsAtEnd => _position >= _text.Length;

    /// <summary>Adds the tokens of the next line, and returns the text of its comment if it has one.</summary>
    public string? ReadLine(List<Token> tokens)
    {
        string? comment = null;
        while (!IsAtEnd && !SourceText.IsLineBreak(Peek(0)))
        {
            if (IsSpace(Peek(0)))
            {
                _position++;
            }
            else if (Peek(0) == '#' || (Peek(0) == '/' && Peek(1) == '/'))
            {
                comment = ReadComment();
            }
            else
            {
                tokens.Add(ReadToken());
            }
        }

        _position += Peek(0) == '\r' && Peek(1) == '\n' ? 2 : 1;
        return comment;
    }

    private static bool IsSpace(char character) =>
        char.IsWhiteSpace(character)
        || character is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\u001A';

    private static bool IsDigit(char character) => character is >= '0' and <= '9';

    private static bool IsMinus(char character) => character is '-' or '\u2212' or '\u2013' or '\u2010' or '\u2011';

    private char Peek(int offset) => _position + offset < _text.Length ? _text[_position + offset] : '\0';

    private string ReadComment()
    {
        int start = _position;
        while (!IsAtEnd && !SourceText.IsLineBreak(Peek(0)))
        {
            _position++;
        }

        return _text.Substring(start, _position - start).TrimStart(_text[start]).Trim();
    }

    private Token ReadToken()
    {
        int start = _position;
        if (IsDigit(Peek(0)) || (Peek(0) == '.' && IsDigit(Peek(1))))
        {
            return ReadNumber();
        }

        if (NameCharacterLength(isFirst: true) > 0)
        {
            return ReadName();
        }

        (TokenKind kind, int length) = (Peek(0), Peek(1)) switch
        {
            (var first, '>') when IsMinus(first) => (TokenKind.Arrow, 2),
            (var first, _) when IsMinus(first) => (TokenKind.Minus, 1),
            ('\u2192' or '\u27F6', _) => (TokenKind.Arrow, 1),
            ('+', _) => (TokenKind.Plus, 1),
            ('*' or '\u00D7' or '\u00B7' or '\u22C5', _) => (TokenKind.Star, 1),
            ('/' or '\u00F7', _) => (TokenKind.Slash, 1),
            ('^', _) => (TokenKind.Caret, 1),
            ('%', _) => (TokenKind.Percent, 1),
            ('(', _) => (TokenKind.OpenParenthesis, 1),
            (')', _) => (TokenKind.CloseParenthesis, 1),
            ('[', _) => (TokenKind.OpenBracket, 1),
            (']', _) => (TokenKind.CloseBracket, 1),
            (',', _) => (TokenKind.Comma, 1),
            (':' or '\uFF1A', _) => (TokenKind.Colon, 1),
            (';', _) => (TokenKind.Semicolon, 1),
            ('.', '.') => (TokenKind.DotDot, 2),
            ('.', _) => (TokenKind.Dot, 1),
            ('=', '=') => (TokenKind.Equal, 2),
            ('=', _) => (TokenKind.Equal, 1),
            ('<', '=') => (TokenKind.LessOrEqual, 2),
            ('>', '=') => (TokenKind.GreaterOrEqual, 2),
            ('<', _) => (TokenKind.Less, 1),
            ('>', _) => (TokenKind.Greater, 1),
            ('\u2264', _) => (TokenKind.LessOrEqual, 1),
            ('\u2265', _) => (TokenKind.GreaterOrEqual, 1),
            (Text.Decoder.Undecodable, _) => (TokenKind.Undecodable, 1),
            var (first, second) => (TokenKind.Stray, char.IsSurrogatePair(first, second) ? 2 : 1),
        };
        _position += length;
        return new Token(kind, new SourceSpan(source, start, length));
    }

    private Token ReadNumber()
    {
        int start = _position;
        SkipDigits();
        if (Peek(0) == '.' && Peek(1) != '.')
        {
            _position++;
            SkipDigits();
        }

        int sign = Peek(1) == '+' || IsMinus(Peek(1)) ? 1 : 0;
        bool isNegativeExponent = IsMinus(Peek(1));
        string text = Share(start);
        if (Peek(0) is 'e' or 'E' && IsDigit(Peek(1 + sign)))
        {
            int exponent = _position += 1 + sign;
            SkipDigits();
            text += (isNegativeExponent ? "e-" : "e") + _text.Substring(exponent, _position - exponent);
        }

        return new Token(TokenKind.Number, new SourceSpan(source, start, _position - start), text.Replace("_", ""));
    }

    private void SkipDigits()
    {
        while (IsDigit(Peek(0)) || (Peek(0) == '_' && IsDigit(Peek(1)) && IsDigit(Peek(-1))))
        {
            _position++;
        }
    }

    private Token ReadName()
    {
        int start = _position;
        bool isAscii = true;
        while (NameCharacterLength(isFirst: false) is var length and > 0)
        {
            isAscii &= Peek(0) < 0x80;
            _position += length;
        }

        // An accent may be saved apart from its letter, and must still give the same name.
        var span = new SourceSpan(source, start, _position - start);
        return new Token(TokenKind.Name, span, isAscii ? Share(start) : span.Text.Normalize(NormalizationForm.FormC));
    }

    /// <summary>The text from a start to here. Most words of a large file were just seen, and sharing them spares the collector.</summary>
    private string Share(int start)
    {
        ReadOnlySpan<char> word = _text.AsSpan(start, _position - start);
        int slot =
            (word[0] * 31 + word[word.Length - 1] * 7 + word[word.Length / 2] + word.Length * 17) % _recentWords.Length;
        return _recentWords[slot] is { } recent && word.SequenceEqual(recent.AsSpan())
            ? recent
            : _recentWords[slot] = word.ToString();
    }

    private int NameCharacterLength(bool isFirst)
    {
        char character = Peek(0);
        if (character < 0x80)
        {
            return character is >= 'a' and <= 'z' or >= 'A' and <= 'Z' or '_' || (!isFirst && IsDigit(character))
                ? 1
                : 0;
        }

        bool belongs = CharUnicodeInfo.GetUnicodeCategory(_text, _position) switch
        {
            <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber => true,
            UnicodeCategory.NonSpacingMark
            or UnicodeCategory.SpacingCombiningMark
            or UnicodeCategory.DecimalDigitNumber
            or UnicodeCategory.ConnectorPunctuation => !isFirst,
            _ => !isFirst && character is '\u200C' or '\u200D',
        };
        return !belongs ? 0
            : char.IsHighSurrogate(character) ? 2
            : 1;
    }
}
