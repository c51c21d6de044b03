using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Reports;

/// <summary>
/// A report's diagram, with its key. It shrinks to fit the screen. Where that may make it hard to read, a switch shows
/// it whole, to scroll through.
/// </summary>
internal static class DiagramPart
{
    private const double WidestSmallDiagram = 420;
    private const double WidestMediumDiagram = 1100;

    private static readonly Markup PlainKey = new(
        "A darker node is busier. An arrow gives the share of a node's jobs that take it, and their rate."
    );

    public static Markup Draw(DiagramBuilder builder)
    {
        Diagram diagram = builder.Build();
        var svg = new DiagramSvg(diagram);
        string size = svg.Width switch
        {
            > WidestMediumDiagram => "large",
            > WidestSmallDiagram => "medium",
            _ => "small",
        };
        return Markup.Of(
            $"""
            <input type="checkbox" id="zoom" class="{size}"><label for="zoom">Show at full size</label>
            <div class="scroll diagram">{svg.Draw()}</div>
            <p class="faint">{KeyOf(diagram, builder.IsByClass)}{KeyOfSignals(diagram)}</p>
            """
        );
    }

    private static bool Has(Diagram diagram, LinkKind kind) => Array.Exists(diagram.Links, link => link.Kind == kind);

    private static Markup KeyOf(Diagram diagram, bool isByClass)
    {
        if (!isByClass && !Has(diagram, LinkKind.Visits))
        {
            return PlainKey;
        }

        List<string> sentences = ["A darker node is busier."];
        if (Has(diagram, LinkKind.Route))
        {
            string jobs = isByClass ? "a class's jobs at a node" : "a node's jobs";
            sentences.Add($"A solid arrow gives the share of {jobs} that take it, and their rate.");
        }

        if (Has(diagram, LinkKind.Switch))
        {
            sentences.Add("On a dashed one they change class.");
        }

        if (Has(diagram, LinkKind.Visits))
        {
            sentences.Add("A dotted arrow stands for all the visits to a node, and gives their rate.");
        }

        return Markup.Of($"{string.Join(' ', sentences)}");
    }

    private static string KeyOfSignals(Diagram diagram) =>
        Has(diagram, LinkKind.Signal) ? " An arrow marked 'cancel' carries signals, each of which removes a job." : "";
}
