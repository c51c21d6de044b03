using System.Text;
using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Writes indented C#. It is the one place where a user's words get into comments, and so where they are escaped.</summary>
internal sealed class CodeWriter
{
    private const string NotInXml =
        @"[\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]";

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _isAtBlockStart = true;
    private bool _wantsGap;

    /// <summary>A user's text as one line of XML.</summary>
    public static string Xml(string text) =>
        Regex
            .Replace(SourceSpan.OneLine(text), NotInXml, "\uFFFD")
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;");

    public void Line(string line)
    {
        _text.Append(_wantsGap && !_isAtBlockStart ? "\n" : "").Append(' ', 4 * _depth).Append(line).Append('\n');
        _wantsGap = _isAtBlockStart = false;
    }

    /// <summary>A line of the preprocessor, which starts at the margin.</summary>
    public void Directive(string line) => _text.Append(line).Append('\n');

    public void IndentedLine(string line) => Line("    " + line);

    /// <summary>Asks for an empty line, which is left out at the start and the end of a block.</summary>
    public void Gap() => _wantsGap = true;

    public Block Open(string header)
    {
        Line(header);
        Line("{");
        _depth++;
        _isAtBlockStart = true;
        return new Block(this);
    }

    public void Comment(string text)
    {
        Gap();
        Line("// " + SourceSpan.OneLine(text));
    }

    /// <summary>Starts a member with its summary, which is XML already.</summary>
    public void Summary(string xml)
    {
        Gap();
        Line($"/// <summary>{xml}</summary>");
    }

    public void Parameter(string name, string xml) => Line($"/// <param name=\"{name.TrimStart('@')}\">{xml}</param>");

    /// <summary>A one-line member with its summary.</summary>
    public void Member(string summaryXml, string declaration)
    {
        Summary(summaryXml);
        Line(declaration);
    }

    public override string ToString() => _text.ToString();

    internal readonly struct Block(CodeWriter writer) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            writer._wantsGap = false;
            writer.Line("}");
        }
    }
}
