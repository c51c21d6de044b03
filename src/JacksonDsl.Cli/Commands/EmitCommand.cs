using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Compiler;
using JacksonDsl.Compiler.Emit;

namespace JacksonDsl.Cli.Commands;

internal sealed class EmitCommand : JnetCommand
{
    private readonly Option<string> _namespace = new("--namespace")
    {
        HelpName = "NAME",
        Description = "The namespace, if the file does not give one.",
    };

    public EmitCommand()
        : base("emit", "Prints the C# that the generator writes.", "emit checkout.jnet --namespace Shop -o Checkout.cs")
    {
        Add(FileArgument);
        Add(_namespace);
        Add(OutputOption);
    }

    protected override int Run()
    {
        var file = InputFile.Read(Get(FileArgument), Host);
        string code = NetworkCompiler.Compile(
            file.Syntax,
            ClassTarget.ForFile(file.Syntax, Get(_namespace) ?? ""),
            file.Diagnostics,
            isDesignTime: false,
            Host.Cancellation
        );
        int status = Report(file);
        if (status == ExitStatus.Fine)
        {
            WriteText(text => text.Write(code));
        }

        return status;
    }
}
