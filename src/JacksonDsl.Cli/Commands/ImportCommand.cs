using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Import;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Commands;

internal sealed class ImportCommand : JnetCommand
{
    private const int MostShown = 200;

    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A .jmva, .jsimg or .jsimw file, or - for standard input.",
    };
    private readonly Option<string> _unit = new("--unit")
    {
        HelpName = "UNIT",
        Description = $"What the model's bare times mean: {TimeUnit.Symbols}. The default is s.",
    };

    public ImportCommand()
        : base(
            "import",
            "Turns a model that JMT saved into a .jnet file.",
            "import model.jmva -o Model.jnet",
            "import model.jsimg --unit ms -o Model.jnet"
        )
    {
        Add(_file);
        Add(_unit);
        Add(OutputOption);
    }

    protected override IEnumerable<string> InputPaths => [Get(_file)];

    protected override int Run()
    {
        string path = Get(_file);
        bool isPiped = path == InputFile.StandardInput;
        var options = new ImportOptions(
            isPiped ? null : Path.GetFileName(path),
            WritesToScreen ? null : Path.GetFileName(Get(OutputOption)),
            ReadUnit()
        );
        var importer = new JmtImporter(options, Host.Cancellation);
        string? text = importer.Import(InputFile.ReadBytes(path, Host));
        string title = isPiped ? "stdin" : ForeignText.Flatten(path);
        if (text is null)
        {
            Print(title, importer.Remarks, RemarkKind.Error);
            Host.Error.WriteLine($"{title}: Nothing is written.");
            return ExitStatus.Failed;
        }

        Print(title, importer.Remarks, RemarkKind.Warning);
        WriteText(output => output.Write(text));
        return ExitStatus.Fine;
    }

    private TimeUnit? ReadUnit()
    {
        if (Get(_unit) is not { } spelling)
        {
            return null;
        }

        return TimeUnit.Find(spelling)
            ?? throw new UsageException($"--unit {spelling}: Write one of {TimeUnit.Symbols}.");
    }

    private void Print(string title, Remarks remarks, RemarkKind kind)
    {
        string noun = kind == RemarkKind.Error ? "error" : "warning";
        string label = Host.ErrorScreen.Paint(noun, kind == RemarkKind.Error ? Screen.Red : Screen.Yellow);
        Remark[] chosen = [.. remarks.All.Where(remark => remark.Kind == kind)];
        foreach (Remark remark in chosen.Take(MostShown).OrderBy(remark => remark.Line))
        {
            string place = remark.Line > 0 ? $"{title}({remark.Line})" : title;
            Host.Error.WriteLine($"{place}: {label}: {ForeignText.Flatten(remark.Text)}");
        }

        if (chosen.Length > MostShown)
        {
            Host.Error.WriteLine($"{title}: Not shown: {Numbers.Count(chosen.Length - MostShown, $"more {noun}")}.");
        }
    }
}
