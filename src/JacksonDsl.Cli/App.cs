using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using JacksonDsl.Cli.Commands;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli;

/// <summary>Picks the command, and turns every way that it can fail into one line and an exit status.</summary>
internal static class App
{
    public static int Run(string[] args, Host host)
    {
        ParseResult parsed = Parse(args);
        try
        {
            return Dispatch(parsed, host);
        }
        catch (OperationCanceledException)
        {
            host.Error.WriteLine("jnet: interrupted");
            return ExitStatus.Interrupted;
        }
        catch (IOException error) when (Host.IsClosedPipe(error))
        {
            return ExitStatus.Fine;
        }
        catch (Exception error) when (error is UsageException or IOException or UnauthorizedAccessException)
        {
            host.Complain(error.Message);
            return ExitStatus.Misuse;
        }
        catch (Exception error) when (error is SolverLimitException or NotSupportedException)
        {
            host.Complain(error.Message);
            return ExitStatus.Failed;
        }
    }

    private static ParseResult Parse(string[] args)
    {
        var root = new Command("jnet", "Checks and solves the queueing networks in .jnet files.")
        {
            new HelpOption(),
            new VersionOption(),
            new CheckCommand(),
            new AnalyzeCommand(),
            new SweepCommand(),
            new SimulateCommand(),
            new PlanCommand(),
            new GraphCommand(),
            new ReportCommand(),
            new EmitCommand(),
            new FormatCommand(),
            new ImportCommand(),
            new LspCommand(),
        };
        if (args.Length == 0)
        {
            args = ["--help"];
        }

        return root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static int Dispatch(ParseResult parsed, Host host)
    {
        if (parsed.Action is ParseErrorAction)
        {
            throw new UsageException(Usage.DescribeMistake(parsed));
        }

        if (parsed.Action is null && parsed.CommandResult.Command is JnetCommand chosen)
        {
            return chosen.Run(parsed, host);
        }

        Usage.ShowHelpOrVersion(parsed, host);
        return ExitStatus.Fine;
    }
}
