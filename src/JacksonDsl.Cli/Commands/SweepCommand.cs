using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Commands;

internal sealed class SweepCommand : JnetCommand
{
    private readonly Option<string[]> _vary = new("--vary")
    {
        Required = true,
        HelpName = "NAME=FROM..TO:STEP",
        Description = "Varies a parameter. Several make a grid, with the last changing fastest.",
    };
    private readonly Option<string> _format = Choice(
        "--format",
        "How to write the rows.",
        "csv",
        "json",
        "table",
        "markdown"
    );

    public SweepCommand()
        : base(
            "sweep",
            "Solves a network at many points, a row each.",
            "sweep checkout.jnet --vary traffic=0..200:10",
            "sweep checkout.jnet --vary workers=2..8 --show App.utilization"
        )
    {
        Add(FileArgument);
        Add(_vary);
        Add(SetOption);
        Add(ShowOption);
        Add(MethodOption);
        Add(_format);
        Add(OutputOption);
    }

    protected override int Run()
    {
        LoadedNetwork network = Load();
        Axis[] axes = network.HasErrors ? [] : [.. Get(_vary)!.Select(option => Axis.Read(network, option))];
        Question[] questions = ReadQuestions(network);
        double total = axes.Aggregate(1.0, (product, axis) => product * axis.Count);
        if (total > Axis.MostPoints)
        {
            throw new UsageException(
                $"The sweep has more than {Numbers.Count(Axis.MostPoints)} points, which is the limit. Use larger steps."
            );
        }

        if (!network.CheckWhateverTheValuesOf(axes.Select(axis => axis.Parameter)))
        {
            return Report(network.File);
        }

        Report(network.File);
        Write(stream =>
            new SweepWriter(network.Definition, axes, questions).Write(
                stream,
                Get(_format)!,
                Solve(network, axes, questions, (long)total)
            )
        );
        return ExitStatus.Fine;
    }

    private static (string Status, string? Message) Summarize(Verdict[] verdicts)
    {
        if (Array.Find(verdicts, verdict => verdict.IsMet == false) is { } unmet)
        {
            return ("unmet", unmet.Message);
        }

        if (Array.Find(verdicts, verdict => verdict.IsMet is null) is { } unknown)
        {
            return ("unchecked", unknown.Message);
        }

        return ("ok", Array.Find(verdicts, verdict => verdict.Warning is not null)?.Warning);
    }

    private IEnumerable<SweepPoint> Solve(LoadedNetwork network, Axis[] axes, Question[] questions, long total)
    {
        // Rows on a terminal are their own progress.
        using var progress = new ProgressLine(Host, isWanted: !OutputScreen.IsTerminal);
        for (long point = 0; point < total; point++)
        {
            Host.Cancellation.ThrowIfCancellationRequested();
            double[] arguments = [.. network.Arguments];
            for ((long rest, int axis) = (point, axes.Length - 1); axis >= 0; rest /= axes[axis--].Count)
            {
                arguments[axes[axis].Parameter] = axes[axis][rest % axes[axis].Count];
            }

            SweepPoint solved = SolveAt(network.Definition, arguments, questions);
            bool isDue = progress.IsDue;
            if (isDue)
            {
                progress.Show(
                    $"{Numbers.Count(point + 1)} of {Numbers.Count(total)} points ({Numbers.Percent((point + 1.0) / total)})"
                );
            }

            yield return isDue || point == 0 ? solved with { FlushesOutput = true } : solved;
        }
    }

    private SweepPoint SolveAt(NetworkDefinition definition, double[] arguments, Question[] questions)
    {
        NetworkInstance instance = definition.Instantiate(arguments, cancellation: Host.Cancellation);
        if (instance.Network is null)
        {
            return new(arguments, "invalid", null, instance.Errors[0].ToString());
        }

        try
        {
            NetworkAnalysis analysis = instance.Network.Analyze(Method, Host.Cancellation);
            var result = new AnalysisResult(definition, arguments, analysis, questions);
            (string status, string? message) = Summarize(result.Verdicts);
            return new(arguments, analysis.IsStable ? status : "overloaded", result, message);
        }
        catch (SolverLimitException limit)
        {
            return new(arguments, "invalid", null, $"{Problem.IdOf(Rule.LimitPassed)}: {limit.Message}");
        }
    }
}
