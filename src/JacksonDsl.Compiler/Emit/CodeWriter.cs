using System.Text;
using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes indented C#. It is the one place where a user's words get into comments, and so where they are escaped.
/// </summary>
internal sealed class CodeWriter
{
    private const string Indent = "    ";

    /// <summary>The characters that XML forbids, and half of a surrogate pair.</summary>
    private const string NotInXml =
        @"[\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]";

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _isAtBlockStart = true;
    private bool _wantsGap;

    /// <summary>A user's text as one line of XML.</summary>
    public static string Xml(string text)
    {
        string allowed = Regex.Replace(SourceSpan.OneLine(text), NotInXml, "\uFFFD");
        return allowed.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
    }

    public void Line(string line)
    {
        if (_wantsGap && !_isAtBlockStart)
        {
            _text.Append('\n');
        }

        _text.Append(' ', Indent.Length * _depth).Append(line).Append('\n');
        _wantsGap = false;
        _isAtBlockStart = false;
    }

    public void IndentedLine(string line) => Line(Indent + line);

    /// <summary>A line in two parts, with a space between them.</summary>
    public void Line(string head, string tail) => Line($"{head} {tail}");

    /// <summary>A line with a list in it, such as a call or a signature.</summary>
    public void List(string start, IEnumerable<string> items, string end) => Line(start + CSharpText.List(items) + end);

    /// <summary>A line of the preprocessor, which starts at the margin.</summary>
    public void Directive(string line) => _text.Append(line).Append('\n');

    /// <summary>Asks for an empty line, which is left out at the start and the end of a block.</summary>
    public void Gap() => _wantsGap = true;

    /// <summary>Starts a block, which ends when the result is disposed.</summary>
    public Block Open(string header)
    {
        Line(header);
        return OpenBrace();
    }

    /// <summary>Starts the body of a method or a constructor.</summary>
    public Block OpenMethod(string header, IEnumerable<string> parameters)
    {
        List(header + "(", parameters, ")");
        return OpenBrace();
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
        Documentation("<summary>", xml, "</summary>");
    }

    public void Parameter(string name, string xml) =>
        Documentation($"<param name=\"{name.TrimStart('@')}\">", xml, "</param>");

    /// <summary>Documents an exception of the namespace <c>System</c>.</summary>
    public void Throws(string type, string xml) =>
        Documentation($"<exception cref=\"global::System.{type}\">", xml, "</exception>");

    /// <summary>A member whose body is one expression.</summary>
    public void ExpressionMember(string signature, string expression) => Line(signature + " =>", expression + ";");

    public override string ToString() => _text.ToString();

    private void Documentation(string startTag, string xml, string endTag) => Line($"/// {startTag}{xml}{endTag}");

    private Block OpenBrace()
    {
        Line("{");
        _depth++;
        _isAtBlockStart = true;
        return new Block(this);
    }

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
