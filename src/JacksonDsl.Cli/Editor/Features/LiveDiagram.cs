using System.Text.Json.Nodes;
using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Editor.Documents;

namespace JacksonDsl.Cli.Editor.Features;

/// <summary>The diagram of unsaved text: its SVG, or a message that says why there is none.</summary>
internal static class LiveDiagram
{
    /// <summary>A layout can take seconds, so one runs at a time. An edit stops it where MSAGL allows.</summary>
    private static readonly SemaphoreSlim Turn = new(1);

    public static async Task<object?> DrawAsync(Revision revision)
    {
        Findings findings = await revision.Latest.ConfigureAwait(false);
        if (findings.Analysis is null)
        {
            findings = await revision.Complete.ConfigureAwait(false);
        }

        string? svg = null;
        if (findings.Analysis is { } analysis)
        {
            svg = await DrawInTurnAsync(revision, analysis).ConfigureAwait(false);
        }

        return new JsonObject { ["svg"] = svg, ["message"] = findings.Absence };
    }

    private static async Task<string> DrawInTurnAsync(Revision revision, NetworkAnalysis analysis)
    {
        await Turn.WaitAsync(revision.Cancellation).ConfigureAwait(false);
        try
        {
            Diagram diagram = new DiagramBuilder(analysis).Build();
            string Draw() => new DiagramSvg(diagram, revision.Cancellation).Draw().Text;
            return await revision.RunApart(Draw).ConfigureAwait(false);
        }
        finally
        {
            Turn.Release();
        }
    }
}
