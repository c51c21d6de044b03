using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using JacksonDsl.Cli.Commands;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Numerics;

namespace JacksonDsl.Cli;

/// <summary>Picks the command, and turns every way that it can fail into one line and an exit status.</summary>
internal static class App
{
    public static int Run(string[] args, Host host)
    {
        JnetCommand[] commands =
        [
            new CheckCommand(),
            new AnalyzeCommand(),
            new SweepCommand(),
            new SimulateCommand(),
            new PlanCommand(),
            new GraphCommand(),
            new ReportCommand(),
            new EmitCommand(),
        ];
        var root = new Command("jnet", "Checks and solves the queueing networks in .jnet files.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (JnetCommand command in commands)
        {
            root.Add(command);
        }

        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            return parsed.Action is ParseErrorAction ? throw Misuse(parsed)
                : parsed.Action is null && parsed.CommandResult.Command is JnetCommand chosen ? chosen.Run(parsed, host)
                : ShowHelp(parsed, host, commands);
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

    private static UsageException Misuse(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string problem = (command, parsed.UnmatchedTokens) switch
        {
            (not JnetCommand, [var word, ..]) =>
                $"There is no command '{word}'. {Compiler.Diagnostics.Spelling.Suggest(word, command.Subcommands.Select(known => known.Name), "")}",
            (_, [_, ..])
                when parsed.Tokens.FirstOrDefault(token =>
                    token.Type == TokenType.Argument && token.Value is ['-', '-', ..]
                )
                    is { } option => $"There is no option '{option.Value}'.",
            _ => parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal),
        };
        return new UsageException(
            $"{problem.TrimEnd()} See 'jnet {(command is JnetCommand ? command.Name + " " : "")}--help'."
        );
    }

    private static int ShowHelp(ParseResult parsed, Host host, JnetCommand[] commands)
    {
        using TextWriter text = Host.TextOn(host.Output);
        parsed.Invoke(
            new InvocationConfiguration
            {
                Output = text,
                Error = host.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
        if (parsed.Action is HelpAction)
        {
            text.WriteLine("Examples:");
            foreach (
                string example in parsed.CommandResult.Command is JnetCommand chosen
                    ? chosen.Examples
                    : commands.Select(command => command.Examples[0])
            )
            {
                text.WriteLine("  jnet " + example);
            }

            text.WriteLine(
                "\nExit status: 0 fine; 1 an invalid network, an unmet requirement or no\nfeasible plan; 2 wrong usage or an unreadable file."
            );
        }

        return ExitStatus.Fine;
    }
}
