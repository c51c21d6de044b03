using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Commands;

/// <summary>A command, with the arguments and options that commands share.</summary>
internal abstract class JnetCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    private ParseResult _parsed = null!;

    public string[] Examples => examples;

    protected Argument<string> FileArgument { get; } =
        new("FILE") { Description = "A .jnet file, or - for standard input." };

    protected Option<string[]> SetOption { get; } =
        new("--set")
        {
            HelpName = "NAME=VALUE",
            Description = "Sets a parameter. A bare number is in the unit of its default. Repeats.",
        };

    protected Option<string[]> ShowOption { get; } =
        new("--show") { HelpName = "QUERY", Description = "Adds a result, such as Db.utilization. Repeats." };

    protected Option<string> OutputOption { get; } =
        new("--output", "-o")
        {
            HelpName = "FILE",
            Description = "Writes to a file, which appears whole or not at all.",
        };

    protected Option<string> MethodOption { get; } =
        new Option<string>("--method")
        {
            Description =
                "The approximation for a network with scv. The default is timescales, or qna above 200 nodes.",
        }.AcceptOnlyFromAmong("timescales", "qna", "brownian");

    protected Approximation? Method =>
        Get(MethodOption) is { } name ? Enum.Parse<Approximation>(name, ignoreCase: true) : null;

    protected Host Host { get; private set; } = null!;

    protected virtual IEnumerable<string> InputPaths => [Get(FileArgument)];

    protected bool WritesToScreen => Get(OutputOption) is null or "-";

    protected Screen OutputScreen => WritesToScreen ? Host.OutputScreen : Screen.Plain;

    public int Run(ParseResult parsed, Host host)
    {
        _parsed = parsed;
        Host = host;
        RejectOverwritingInput();
        return Run();
    }

    /// <summary>An option that takes one of a few words, the first by default.</summary>
    protected static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name)
        {
            Description = description,
            DefaultValueFactory = _ => choices[0],
        }.AcceptOnlyFromAmong(choices);

    protected static int StatusOf(InputFile file) => file.Diagnostics.HasErrors ? ExitStatus.Failed : ExitStatus.Fine;

    protected abstract int Run();

    protected T Get<T>(Argument<T> argument) => _parsed.GetRequiredValue(argument);

    protected T? Get<T>(Option<T> option) => Options.Contains(option) ? _parsed.GetValue(option) : default;

    protected bool IsGiven(Option option) => _parsed.GetResult(option) is { Implicit: false };

    protected LoadedNetwork Load() => Load(Get(FileArgument));

    protected LoadedNetwork Load(string path) => new(InputFile.Read(path, Host), Get(SetOption) ?? []);

    protected Question[] ReadQuestions(LoadedNetwork network) =>
        network.Bound.IsBroken ? [] : Question.Read(network, Get(ShowOption) ?? []);

    /// <summary>Prints the diagnostics to standard error, and returns the exit status that they call for.</summary>
    protected int Report(InputFile file)
    {
        DiagnosticText.Write(Host.Error, Host.ErrorScreen, file);
        return StatusOf(file);
    }

    protected void Write(Action<Stream> write)
    {
        if (WritesToScreen)
        {
            write(Host.Output);
        }
        else
        {
            OutputFile.Write(Get(OutputOption)!, write);
        }
    }

    protected void WriteText(Action<TextWriter> write) =>
        Write(stream =>
        {
            using TextWriter text = Host.TextOn(stream);
            write(text);
        });

    private void RejectOverwritingInput()
    {
        string? output = Get(OutputOption);
        if (output is null or "" or "-")
        {
            return;
        }

        foreach (string input in InputPaths)
        {
            if (input.Length > 0 && OutputFile.Resolve(input) == OutputFile.Resolve(output))
            {
                throw new UsageException($"-o would overwrite '{output}', the file being read. Name another.");
            }
        }
    }
}
