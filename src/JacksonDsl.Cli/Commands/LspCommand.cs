using System.CommandLine;
using JacksonDsl.Cli.Editor.Transport;

namespace JacksonDsl.Cli.Commands;

internal sealed class LspCommand : JnetCommand
{
    public LspCommand()
        : base("lsp", "Serves an editor over standard input and output.", "lsp")
    {
        // Clients add these to any server's command line.
        Add(new Option<bool>("--stdio") { Hidden = true });
        Add(new Option<string>("--clientProcessId") { Hidden = true });
    }

    protected override int Run() => Editor.Server.Run(new MessageChannel(Host.Input, Host.Output), Host);
}
