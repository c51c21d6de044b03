using System.CommandLine;
using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Commands;

/// <summary>A command whose result is the figures of one network.</summary>
internal abstract class ResultCommand : JnetCommand
{
    private readonly Option<string> _format = Choice(
        "--format",
        "How to write the results.",
        "table",
        "json",
        "csv",
        "markdown"
    );

    protected ResultCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Add(FileArgument);
        Add(SetOption);
        Add(_format);
        Add(OutputOption);
    }

    protected void Write(Result result)
    {
        switch (Get(_format))
        {
            case "json":
                Write(stream => Json.Write(stream, result.ToJson()));
                break;
            case "csv":
                WriteText(text => Csv.Write(text, result.ToRows()));
                break;
            case "markdown":
                WriteText(text => MarkdownPage.Write(text, result.ToPage()));
                break;
            default:
                WriteText(text => TerminalPage.Write(OutputScreen.Open(text), result.ToPage()));
                break;
        }
    }
}
