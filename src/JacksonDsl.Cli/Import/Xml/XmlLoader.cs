using System.Xml;
using System.Xml.Linq;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Import.Xml;

/// <summary>Reads XML within limits, and opens nothing that it refers to.</summary>
internal static class XmlLoader
{
    private const int Deepest = 64;
    private const int MostAttributes = 100;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
    };

    public static XElement Load(byte[] bytes)
    {
        if (bytes.Length > Limits.FileBytes)
        {
            throw new ImportException(0, $"{SyntaxErrors.DescribeTooLarge()} Save the model without its results.");
        }

        string text = MoveDeclarationFirst(XmlDecoder.Decode(bytes));
        ReadOnlySpan<char> content = text.AsSpan().TrimStart();
        if (content is not ['<', ..])
        {
            string fault = content.IsEmpty ? "The file is empty." : "The file is not XML.";
            throw new ImportException(0, $"{fault} Name a .jmva, .jsimg or .jsimw file that JMT saved.");
        }

        CheckShape(text);
        using XmlReader reader = Open(text);
        return XElement.Load(reader, LoadOptions.SetLineInfo);
    }

    /// <summary>
    /// XML allows no space before its declaration. That goes after it, so that lines keep their numbers.
    /// </summary>
    private static string MoveDeclarationFirst(string text)
    {
        int start = text.Length - text.AsSpan().TrimStart().Length;
        if (start == 0 || !text.AsSpan(start).StartsWith("<?xml"))
        {
            return text;
        }

        int end = text.IndexOf('>', start) + 1;
        return end == 0 ? text[start..] : text[start..end] + text[..start] + text[end..];
    }

    private static XmlReader Open(string text) => XmlReader.Create(new StringReader(text), Settings);

    /// <summary>Runs before a tree is built, since building a deep one takes the square of its depth.</summary>
    private static void CheckShape(string text)
    {
        using XmlReader reader = Open(text);
        string? root = null;
        try
        {
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    root ??= reader.Name;
                    CheckElement(reader);
                }
            }
        }
        catch (XmlException error)
        {
            throw new ImportException(error.LineNumber, Explain(error, text, root));
        }
    }

    private static void CheckElement(XmlReader reader)
    {
        int line = ((IXmlLineInfo)reader).LineNumber;
        if (reader.Depth >= Deepest)
        {
            throw new ImportException(line, $"The XML is nested more than {Deepest} deep, which is the limit.");
        }

        if (reader.AttributeCount > MostAttributes)
        {
            throw new ImportException(
                line,
                $"An element has more than {MostAttributes} attributes, which is the limit."
            );
        }
    }

    private static string Explain(XmlException error, string text, string? root)
    {
        if (root is null && text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase))
        {
            return "The file has a DOCTYPE, which JMT does not write and jnet does not read. Remove it.";
        }

        bool lacksEnd = root is null
            ? text.AsSpan().Count('>') <= 1
            : !text.Contains($"</{root}>", StringComparison.Ordinal);
        if (lacksEnd)
        {
            return "The file is cut off: it ends before the model does. Copy it again, or save it again from JMT.";
        }

        const int LongestReason = 300;
        return $"The XML is damaged. {error.Message[..Math.Min(error.Message.Length, LongestReason)]}";
    }
}
