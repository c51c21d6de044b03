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
        var target = ClassTarget.ForFile(file.Compilation.Syntax, Get(_namespace) ?? "");
        EmitResult result = file.Compilation.Emit(target);
        int status = Report(file with { Diagnostics = result.Diagnostics });
        if (status == ExitStatus.Fine)
        {
            WriteText(text => text.Write(result.Code));
        }

        return status;
    }
}
