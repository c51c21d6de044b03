using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Commands;

internal sealed class CheckCommand : JnetCommand
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "One or more .jnet files, or - for standard input.",
    };
    private readonly Option<string> _format = Choice(
        "--format",
        "How to write the diagnostics.",
        "text",
        "json",
        "sarif"
    );

    public CheckCommand()
        : base(
            "check",
            "Reports the errors and warnings that a build would.",
            "check checkout.jnet",
            "check *.jnet --format sarif -o jnet.sarif"
        )
    {
        Add(_files);
        Add(SetOption);
        Add(_format);
        Add(OutputOption);
    }

    protected override IEnumerable<string> InputPaths => Get(_files);

    protected override int Run()
    {
        List<InputFile> files = [];
        int status = ExitStatus.Fine;
        foreach (string path in InputPaths.Distinct())
        {
            try
            {
                LoadedNetwork network = Load(path);
                network.Check();
                files.Add(network.File);
                status = Math.Max(status, StatusOf(network.File));
            }
            catch (UsageException error)
            {
                Host.Complain(error.Message);
                status = ExitStatus.Misuse;
            }
        }

        if (files.Count > 0)
        {
            WriteDiagnostics(files, status);
        }

        return status;
    }

    private void WriteDiagnostics(List<InputFile> files, int status)
    {
        switch (Get(_format))
        {
            case "json":
                Write(stream => Json.Write(stream, DiagnosticJson.List(files)));
                break;
            case "sarif":
                Write(stream => Json.Write(stream, DiagnosticJson.Sarif(files)));
                break;
            default:
                WriteText(text => WriteForPeople(text, files));
                if (status == ExitStatus.Fine && Host.ErrorScreen.IsTerminal)
                {
                    Host.Error.Write($"No errors in {Numbers.Count(files.Count, "file")}.\n");
                }

                break;
        }
    }

    private void WriteForPeople(TextWriter text, List<InputFile> files)
    {
        foreach (InputFile file in files)
        {
            DiagnosticText.Write(text, OutputScreen, file);
        }
    }
}
