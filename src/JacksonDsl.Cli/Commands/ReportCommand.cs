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
}
