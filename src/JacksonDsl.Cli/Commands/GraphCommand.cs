using System.CommandLine;
using JacksonDsl.Cli.Diagrams;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Commands;

internal sealed class GraphCommand : JnetCommand
{
    private readonly Option<string> _format = Choice(
        "--format",
        "The kind of diagram. Without it, a file's ending decides.",
        "svg",
        "dot",
        "mermaid"
    );

    public GraphCommand()
        : base(
            "graph",
            "Draws a network with its loads and flows.",
            "graph checkout.jnet -o checkout.svg",
            "graph checkout.jnet --set traffic=180 --format mermaid"
        )
    {
        Add(FileArgument);
        Add(SetOption);
        Add(_format);
        Add(OutputOption);
    }

    protected override int Run()
    {
        LoadedNetwork network = Load();
        if (StandInSimulation.FindNetwork(network) is { } unsolved)
        {
            return DrawSimulated(network, unsolved);
        }

        Lazy<NetworkAnalysis>? analysis = network.Check();
        int status = Report(network.File);
        if (analysis is not null)
        {
            WriteDiagram(new SolvedReadings(analysis.Value));
        }

        return status;
    }

    private int DrawSimulated(LoadedNetwork network, Network unsolved)
    {
        int status = Report(network.File);
        SimulationReport report = StandInSimulation.Run(network, unsolved, Host.Cancellation);
        WriteDiagram(new SimulatedReadings(report.Simulation));
        return StandInSimulation.ReportFailures(report, Host) ? ExitStatus.Failed : status;
    }

    private void WriteDiagram(Readings readings)
    {
        IEnumerable<string> lines = Draw(new DiagramBuilder(readings).Build());
        WriteText(text => text.WriteLine(string.Join('\n', lines)));
    }

    private IEnumerable<string> Draw(Diagram diagram) =>
        FormatOrExtension() switch
        {
            "dot" or ".dot" or ".gv" => DiagramText.Dot(diagram),
            "mermaid" or ".mmd" => DiagramText.Mermaid(diagram),
            _ => [new DiagramSvg(diagram).Draw().Text],
        };

    private string? FormatOrExtension()
    {
        if (IsGiven(_format))
        {
            return Get(_format);
        }

        return Path.GetExtension(Get(OutputOption))?.ToLowerInvariant();
    }
}
