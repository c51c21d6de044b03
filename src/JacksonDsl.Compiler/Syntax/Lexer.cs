using System.Globalization;
using System.Text;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>Splits text into tokens a line at a time, taking typographic look-alikes for what they stand for.</summary>
internal sealed class Lexer(SourceText source)
{
    private const int RecentWordSlots = 251;

    private readonly string _text = source.Text;
    private readonly string?[] _recentWords = new string?[RecentWordSlots];
    private int _position;

    public bool IsAtEnd => _position >= _text.Length;

    /// <summary>Adds the tokens of the next line, and returns the text of its comment if it has one.</summary>
    public string? ReadLine(List<Token> tokens)
    {
        string? comment = null;
        while (!IsAtEnd && !Characters.IsLineBreak(Peek(0)))
        {
            if (Characters.IsSpace(Peek(0)))
            {
                _position++;
            }
            else if (Characters.StartsComment(Peek(0), Peek(1)))
            {
                comment = ReadComment();
            }
            else
            {
                tokens.Add(ReadToken());
            }
        }

        _position = source.StartOfNextLine(_position);
        return comment;
    }

    private static (TokenKind Kind, int Length) ClassifySymbol(char first, char second) =>
        (first, second) switch
        {
            (_, '>') when Characters.IsMinus(first) => (TokenKind.Arrow, 2),
            _ when Characters.IsMinus(first) => (TokenKind.Minus, 1),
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
            _ when char.IsSurrogatePair(first, second) => (TokenKind.Stray, 2),
            _ => (TokenKind.Stray, 1),
        };

    private char Peek(int offset) => _position + offset < _text.Length ? _text[_position + offset] : '\0';

    private bool IsDigitAt(int offset) => Characters.IsDigit(Peek(offset));

    private SourceSpan SpanFrom(int start) => source.Between(start, _position);

    private string ReadComment()
    {
        int start = _position;
        char mark = Peek(0);
        _position = source.EndOfLine(start);
        return SpanFrom(start).Text.TrimStart(mark).Trim();
    }

    private Token ReadToken()
    {
        if (IsDigitAt(0) || (Peek(0) == '.' && IsDigitAt(1)))
        {
            return ReadNumber();
        }

        if (IsAtNameCharacter(isFirst: true))
        {
            return ReadName();
        }

        int start = _position;
        (TokenKind kind, int length) = ClassifySymbol(Peek(0), Peek(1));
        _position += length;
        return new Token(kind, SpanFrom(start));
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

        string mantissa = SharedTextFrom(start);
        string text = mantissa + ReadExponent();
        return new Token(TokenKind.Number, SpanFrom(start), text.Replace("_", ""));
    }

    /// <summary>The exponent in its normal form, or "" if the number has none.</summary>
    private string ReadExponent()
    {
        bool isNegative = Characters.IsMinus(Peek(1));
        int firstDigit = isNegative || Peek(1) == '+' ? 2 : 1;
        if (Peek(0) is not ('e' or 'E') || !IsDigitAt(firstDigit))
        {
            return "";
        }

        _position += firstDigit;
        int start = _position;
        SkipDigits();
        string prefix = isNegative ? "e-" : "e";
        return prefix + SpanFrom(start).Text;
    }

    private void SkipDigits()
    {
        while (IsDigitAt(0) || (Peek(0) == '_' && IsDigitAt(1) && IsDigitAt(-1)))
        {
            _position++;
        }
    }

    private Token ReadName()
    {
        int start = _position;
        bool isAscii = true;
        while (IsAtNameCharacter(isFirst: false))
        {
            isAscii &= Characters.IsAscii(Peek(0));
            if (char.IsHighSurrogate(Peek(0)))
            {
                _position++;
            }

            _position++;
        }

        // An accent may be saved apart from its letter, and must still give the same name.
        SourceSpan span = SpanFrom(start);
        string text = isAscii ? SharedTextFrom(start) : span.Text.Normalize(NormalizationForm.FormC);
        return new Token(TokenKind.Name, span, text);
    }

    /// <summary>Most words of a large file were just seen, and sharing them spares the collector.</summary>
    private string SharedTextFrom(int start)
    {
        ReadOnlySpan<char> word = _text.AsSpan(start, _position - start);
        int hash = word[0] * 31 + word[word.Length - 1] * 7 + word[word.Length / 2] + word.Length * 17;
        int slot = hash % RecentWordSlots;
        if (_recentWords[slot] is { } recent && word.SequenceEqual(recent.AsSpan()))
        {
            return recent;
        }

        string text = word.ToString();
        _recentWords[slot] = text;
        return text;
    }

    private bool IsAtNameCharacter(bool isFirst)
    {
        char character = Peek(0);
        if (Characters.IsAscii(character))
        {
            bool isLetter = character is >= 'a' and <= 'z' or >= 'A' and <= 'Z' or '_';
            return isLetter || (!isFirst && Characters.IsDigit(character));
        }

        return CharUnicodeInfo.GetUnicodeCategory(_text, _position) switch
        {
            <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber => true,
            UnicodeCategory.NonSpacingMark
            or UnicodeCategory.SpacingCombiningMark
            or UnicodeCategory.DecimalDigitNumber
            or UnicodeCategory.ConnectorPunctuation => !isFirst,
            _ => !isFirst && character is '\u200C' or '\u200D',
        };
    }
}
