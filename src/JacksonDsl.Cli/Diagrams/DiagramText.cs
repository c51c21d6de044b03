using System.Globalization;
using System.Text;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>A diagram in the languages of other tools, which lay it out themselves.</summary>
internal static class DiagramText
{
    /// <summary>Mermaid reads a label as Markdown, so an underscore in a name is written as an entity too.</summary>
    private const string SpecialInMermaid = "\"#&<>_*`\\";

    public static IEnumerable<string> Dot(Diagram diagram)
    {
        yield return $"digraph {DotString([diagram.Name])} {{";
        yield return DotGraphAttributes(diagram.Notes);
        yield return """  node [fontname="Helvetica", fontsize=11, shape=box, style="filled,rounded"];""";
        yield return """  edge [fontname="Helvetica", fontsize=10, color="#5b7185"];""";
        foreach (Shape shape in diagram.Shapes)
        {
            yield return DotNode(shape);
        }

        foreach (Link link in diagram.Links)
        {
            yield return DotEdge(link);
        }

        yield return "}";
    }

    public static IEnumerable<string> Mermaid(Diagram diagram)
    {
        yield return "flowchart TD";
        if (diagram.Notes.Length > 0)
        {
            yield return $"  note>{MermaidString(diagram.Notes)}]";
        }

        foreach (Shape shape in diagram.Shapes)
        {
            yield return MermaidNode(shape);
        }

        foreach (Link link in diagram.Links)
        {
            yield return MermaidEdge(link);
        }

        foreach (Shape shape in diagram.Shapes)
        {
            yield return MermaidStyle(shape);
        }

        for (int index = 0; index < diagram.Links.Length; index++)
        {
            if (diagram.Links[index].Colour is { } colour)
            {
                yield return $"  linkStyle {index} stroke:{colour}";
            }
        }
    }

    private static string DotGraphAttributes(string[] notes)
    {
        List<string> attributes = ["fontname=\"Helvetica\""];
        if (notes.Length > 0)
        {
            attributes.Add("labelloc=t");
            attributes.Add($"label={DotString(notes)}");
        }

        return DotStatement("graph", attributes);
    }

    private static string DotNode(Shape shape)
    {
        List<string> attributes =
        [
            $"label={DotString(shape.Lines)}",
            $"fillcolor=\"{shape.Fill}\"",
            $"fontcolor=\"{shape.Ink}\"",
            $"color=\"{shape.Border}\"",
            $"penwidth={shape.BorderWidth}",
        ];
        if (shape.IsEnd)
        {
            attributes.Add("shape=ellipse");
        }

        return DotStatement(shape.Id, attributes);
    }

    private static string DotEdge(Link link)
    {
        string label = DotString(link.Label.Select(line => " " + line));
        string width = link.Width.ToString(CultureInfo.InvariantCulture);
        List<string> attributes = [$"label={label}", $"penwidth={width}"];
        if (link.Colour is { } colour)
        {
            attributes.Add($"color=\"{colour}\"");
            attributes.Add($"fontcolor=\"{colour}\"");
        }

        if (link.Kind != LinkKind.Route)
        {
            attributes.Add(link.Kind == LinkKind.Visits ? "style=dotted" : "style=dashed");
        }

        if (link.Kind == LinkKind.Signal)
        {
            attributes.Add("arrowhead=tee");
        }

        return DotStatement($"{link.From} -> {link.To}", attributes);
    }

    private static string DotStatement(string subject, List<string> attributes) =>
        $"  {subject} [{string.Join(", ", attributes)}];";

    private static string DotString(IEnumerable<string> lines) => Quote(string.Join(@"\n", lines.Select(EscapeForDot)));

    private static string EscapeForDot(string line) =>
        line.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal);

    private static string MermaidNode(Shape shape)
    {
        string label = MermaidString(shape.Lines);
        return shape.IsEnd ? $"  {shape.Id}([{label}])" : $"  {shape.Id}({label})";
    }

    private static string MermaidEdge(Link link)
    {
        string line = link.Kind switch
        {
            LinkKind.Route => "-->",
            LinkKind.Signal => "-.-x",
            _ => "-.->",
        };
        string arrow = link.HasLabel ? $"{line}|{MermaidString(link.Label)}|" : line;
        return $"  {link.From} {arrow} {link.To}";
    }

    private static string MermaidStyle(Shape shape)
    {
        string colours = $"fill:{shape.Fill},color:{shape.Ink},stroke:{shape.Border}";
        return $"  style {shape.Id} {colours},stroke-width:{shape.BorderWidth}px";
    }

    private static string MermaidString(string[] lines) => Quote(string.Join("<br/>", lines.Select(EscapeForMermaid)));

    private static string EscapeForMermaid(string line)
    {
        var escaped = new StringBuilder();
        foreach (char character in line)
        {
            if (SpecialInMermaid.Contains(character, StringComparison.Ordinal))
            {
                escaped.Append('#').Append((int)character).Append(';');
            }
            else
            {
                escaped.Append(character);
            }
        }

        return escaped.ToString();
    }

    private static string Quote(string text) => $"\"{text}\"";
}
