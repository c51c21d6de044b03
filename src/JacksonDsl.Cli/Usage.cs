using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using JacksonDsl.Cli.Commands;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler.Diagnostics;

namespace JacksonDsl.Cli;

/// <summary>What the tool says about how to call it: its help, and what is wrong with a command line.</summary>
internal static class Usage
{
    /// <summary>One line about a command line that did not parse.</summary>
    public static string DescribeMistake(ParseResult parsed)
    {
        string problem = FindProblem(parsed).TrimEnd();
        if (parsed.CommandResult.Command is JnetCommand command)
        {
            return $"{problem} See 'jnet {command.Name} --help'.";
        }

        return $"{problem} See 'jnet --help'.";
    }

    public static void ShowHelpOrVersion(ParseResult parsed, Host host)
    {
        using TextWriter text = Host.TextOn(host.Output);
        var configuration = new InvocationConfiguration
        {
            Output = text,
            Error = host.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        parsed.Invoke(configuration);
        if (parsed.Action is not HelpAction)
        {
            return;
        }

        text.WriteLine("Examples:");
        foreach (string example in ExamplesOf(parsed.CommandResult.Command))
        {
            text.WriteLine("  jnet " + example);
        }

        text.WriteLine();
        text.WriteLine("Exit status: 0 fine; 1 an invalid network, an unmet requirement or no");
        text.WriteLine("feasible plan; 2 wrong usage or an unreadable file.");
    }

    private static string FindProblem(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.UnmatchedTokens.Count > 0)
        {
            if (command is not JnetCommand)
            {
                string word = parsed.UnmatchedTokens[0];
                IEnumerable<string> commands = command.Subcommands.Select(known => known.Name);
                return $"There is no command '{word}'. {Spelling.Suggest(word, commands, "")}";
            }

            if (parsed.Tokens.FirstOrDefault(IsUnknownOption) is { } option)
            {
                return $"There is no option '{option.Value}'.";
            }
        }

        return parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal);
    }

    /// <summary>The parser takes an option that it does not know for an argument.</summary>
    private static bool IsUnknownOption(Token token) =>
        token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal);

    /// <summary>All the examples of one command or, for the tool itself, the first of each.</summary>
    private static IEnumerable<string> ExamplesOf(Command command)
    {
        if (command is JnetCommand chosen)
        {
            return chosen.Examples;
        }

        return command.Subcommands.OfType<JnetCommand>().Select(each => each.Examples[0]);
    }
}
