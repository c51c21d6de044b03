using System.Xml;
using System.Xml.Linq;

namespace JacksonDsl.Cli.Import.Xml;

/// <summary>Finds the parts of an element, in whatever namespace.</summary>
internal static class XmlParts
{
    public static int Line(this XElement element) => ((IXmlLineInfo)element).LineNumber;

    public static ImportException Refusal(this XElement element, string message) => new(element.Line(), message);

    public static IEnumerable<XElement> Children(this XElement? element, string name) =>
        element?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static XElement? FindChild(this XElement? element, string name) => element.Children(name).FirstOrDefault();

    public static XElement Child(this XElement element, string name) =>
        element.FindChild(name) ?? throw Lacks(element, name);

    /// <summary>An attribute, or null if it is missing or empty.</summary>
    public static string? FindText(this XElement? element, string attribute) =>
        element?.Attribute(attribute) is { Value.Length: > 0 } found ? Spaced(found.Value) : null;

    public static string Text(this XElement element, string attribute) =>
        Spaced(element.Attribute(attribute)?.Value ?? throw Lacks(element, attribute));

    public static string Text(this XElement element) => Spaced(element.Value);

    /// <summary>
    /// A parser turns line breaks into spaces only in attributes, and a name must match in both places.
    /// </summary>
    private static string Spaced(string text) => text.Replace('\n', ' ').Replace('\r', ' ').Replace('\t', ' ').Trim();

    private static ImportException Lacks(XElement element, string part) =>
        element.Refusal($"The element {ForeignText.Quote(element.Name.LocalName)} lacks its '{part}'.");
}
