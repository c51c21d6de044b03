using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Cli.Reports;

namespace JacksonDsl.Cli.Commands;

internal sealed class ReportCommand : JnetCommand
{
    public ReportCommand()
        : base(
            "report",
            "Writes one self-contained HTML page about a network.",
            "report checkout.jnet -o checkout.html",
            "report checkout.jnet --set traffic=180 -o peak.html"
        )
    {
        Add(FileArgument);
        Add(SetOption);
        Add(MethodOption);
        Add(OutputOption);
    }

    protected override int Run()
    {
        LoadedNetwork network = Load();
        if (StandInSimulation.FindNetwork(network) is { } unsolved)
        {
            return ReportSimulated(network, unsolved);
        }

        Lazy<NetworkAnalysis>? analysis = network.Check(Method);
        int status = Report(network.File);
        if (analysis is not null)
        {
            var result = new AnalysisResult(network.Definition, network.Arguments, analysis.Value, []);
            Markup page = new ReportPage(network, result, Host.Cancellation).Draw();
            WriteText(text => text.WriteLine(page.Text));
        }

        return status;
    }

    private int ReportSimulated(LoadedNetwork network, Network unsolved)
    {
        int status = Report(network.File);
        SimulationReport report = StandInSimulation.Run(network, unsolved, Host.Cancellation);
        Markup page = new SimulatedReportPage(network, report, Host.Cancellation).Draw();
        WriteText(text => text.WriteLine(page.Text));
        return StandInSimulation.ReportFailures(report, Host) ? ExitStatus.Failed : status;
    }
}
