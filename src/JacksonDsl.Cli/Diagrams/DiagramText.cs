using static System.FormattableString;

namespace JacksonDsl.Cli.Diagrams;

/// <summary>A diagram in the languages of other tools, which lay it out themselves.</summary>
internal static class DiagramText
{
    public static IEnumerable<string> Dot(Diagram diagram) =>
        [
            $"digraph {Quote([diagram.Name])} {{",
            "  graph [fontname=\"Helvetica\""
                + (diagram.Note is null ? "];" : $", labelloc=t, label={Quote([diagram.Note])}];"),
            "  node [fontname=\"Helvetica\", fontsize=11, shape=box, style=\"filled,rounded\"];",
            "  edge [fontname=\"Helvetica\", fontsize=10, color=\"#5b7185\"];",
            .. diagram.Shapes.Select(shape =>
                $"  {shape.Id} [label={Quote(shape.Lines)}, fillcolor=\"{shape.Fill}\", fontcolor=\"{shape.Ink}\", color=\"{shape.Border}\", penwidth={shape.BorderWidth}{(shape.IsEnd ? ", shape=ellipse" : "")}];"
            ),
            .. diagram.Links.Select(link =>
                Invariant(
                    $"  {link.From} -> {link.To} [label={Quote(link.Label.Select(line => " " + line))}, penwidth={link.Width}];"
                )
            ),
            "}",
        ];

    public static IEnumerable<string> Mermaid(Diagram diagram) =>
        [
            "flowchart TD",
            .. diagram.Note is null ? Array.Empty<string>() : [$"  note>{Label([diagram.Note])}]"],
            .. diagram.Shapes.Select(shape =>
                shape.IsEnd ? $"  {shape.Id}([{Label(shape.Lines)}])" : $"  {shape.Id}({Label(shape.Lines)})"
            ),
            .. diagram.Links.Select(link =>
                $"  {link.From} -->{(link.Label.Length > 0 ? $"|{Label(link.Label)}|" : "")} {link.To}"
            ),
            .. diagram.Shapes.Select(shape =>
                $"  style {shape.Id} fill:{shape.Fill},color:{shape.Ink},stroke:{shape.Border},stroke-width:{shape.BorderWidth}px"
            ),
        ];

    private static string Quote(IEnumerable<string> lines) =>
        $"\"{string.Join("\\n", lines.Select(line => line.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)))}\"";

    /// <summary>Mermaid reads a label as Markdown, so an underscore in a name is written as an entity too.</summary>
    private static string Label(IEnumerable<string> lines) =>
        $"\"{string.Join("<br/>", lines.Select(line => string.Concat(line.Select(character => "\"#&<>_*`\\".Contains(character, StringComparison.Ordinal) ? $"#{(int)character};" : character.ToString()))))}\"";
}
