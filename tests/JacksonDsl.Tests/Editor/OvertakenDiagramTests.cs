using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Editor.Documents;
using JacksonDsl.Cli.Editor.Features;
using Microsoft.Msagl.Core.Layout;

namespace JacksonDsl.Tests.Editor;

public class OvertakenDiagramTests
{
    [Fact]
    public async Task An_edit_stops_a_layout_that_has_begun()
    {
        Task<object> drawing;
        using (var revision = new Revision("untitled:Tangle", version: 1, Tangle()))
        {
            Assert.NotNull((await revision.Complete).Analysis);
            drawing = LiveDiagram.DrawAsync(revision);

            // An await could resume only after the layout had ended, while other tests hold the threads.
            Thread.Sleep(100);
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => drawing);
    }

    [Fact]
    public async Task A_cancelled_diagram_is_not_drawn()
    {
        using var revision = new Revision("untitled:Tangle", version: 1, Tangle());
        Diagram diagram = new DiagramBuilder((await revision.Complete).Analysis).Build();
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => new DiagramSvg(diagram, cancelled));
    }

    [Fact]
    public void Placing_labels_can_be_stopped()
    {
        var graph = new GeometryGraph();
        graph.Edges.Add(new Edge(new Node(), new Node()));
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => LabelPlacer.Untangle(graph, cancelled));
    }

    /// <summary>As many routes as a diagram shows, which take seconds to lay out.</summary>
    private static string Tangle()
    {
        const int Nodes = 30;
        List<string> lines = ["network Tangle", "source -> N0: 1/s"];
        for (int node = 0; node < Nodes; node++)
        {
            lines.Add($"node N{node}: time = 1ms");
            foreach (int step in (int[])[1, 3, 7, 11, 17, 23])
            {
                lines.Add($"N{node} -> N{(node + step) % Nodes}: 15%");
            }
        }

        return string.Join('\n', lines);
    }
}
