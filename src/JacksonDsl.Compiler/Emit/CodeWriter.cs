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
    private const int Width = 120;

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

    /// <summary>A line in two parts, which is broken between them if it is too long.</summary>
    public void Line(string head, string tail)
    {
        string whole = $"{head} {tail}";
        if (Fits(whole))
        {
            Line(whole);
            return;
        }

        Line(head);
        IndentedLine(tail);
    }

    /// <summary>
    /// A line with a list in it, such as a call or a signature. If it is too long, the list gets a line of its own,
    /// or each item does.
    /// </summary>
    public void List(string start, IEnumerable<string> items, string end)
    {
        string[] all = [.. items];
        string list = CSharpText.List(all);
        if (all.Length == 0 || Fits(start + list + end))
        {
            Line(start + list + end);
            return;
        }

        Line(start.TrimEnd());
        if (Fits(Indent + list))
        {
            IndentedLine(list);
        }
        else
        {
            foreach (string item in all.Take(all.Length - 1))
            {
                IndentedLine(item + ",");
            }

            IndentedLine(all[all.Length - 1]);
        }

        Line(end.TrimStart());
    }

    /// <summary>Such a line, as the continuation of the line before.</summary>
    public void IndentedList(string start, IEnumerable<string> items, string end)
    {
        _depth++;
        List(start, items, end);
        _depth--;
    }

    public void Inlining(MethodInlining inlining)
    {
        const string Space = "global::System.Runtime.CompilerServices";
        string option = inlining == MethodInlining.Aggressive ? "AggressiveInlining" : "NoInlining";
        List($"[{Space}.MethodImpl(", [$"{Space}.MethodImplOptions.{option}"], ")]");
    }

    /// <summary>Declares a span of doubles on the stack.</summary>
    public void Span(string name, string[] values)
    {
        const string Type = "global::System.Span<double>";
        if (values.Length == 0)
        {
            Line($"{Type} {name} =", $"{Type}.Empty;");
            return;
        }

        List($"{Type} {name} = stackalloc double[] {{ ", values, " };");
    }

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
        Paragraph("//", SourceSpan.OneLine(text));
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

    /// <summary>Such a member, whose expression may be broken between two parts.</summary>
    public void ExpressionMember(string signature, string head, string tail)
    {
        string expression = $"{head} {tail}";
        if (Fits($"{Indent}{expression};"))
        {
            ExpressionMember(signature, expression);
            return;
        }

        Line(signature + " =>");
        IndentedLine(head);
        IndentedLine(tail + ";");
    }

    public override string ToString() => _text.ToString();

    private bool Fits(string line) => Indent.Length * _depth + line.Length <= Width;

    private void Documentation(string startTag, string xml, string endTag)
    {
        string whole = $"/// {startTag}{xml}{endTag}";
        if (Fits(whole))
        {
            Line(whole);
            return;
        }

        Line("/// " + startTag);
        Paragraph("///", xml);
        Line("/// " + endTag);
    }

    /// <summary>Fills lines that each start with the marker. A word that is too long for any has its own.</summary>
    private void Paragraph(string marker, string text)
    {
        string line = marker;
        foreach (string word in text.Split([' '], StringSplitOptions.RemoveEmptyEntries))
        {
            if (line != marker && !Fits($"{line} {word}"))
            {
                Line(line);
                line = marker;
            }

            line += " " + word;
        }

        Line(line);
    }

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
