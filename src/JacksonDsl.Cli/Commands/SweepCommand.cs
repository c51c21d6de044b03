using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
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
        Axis[] axes = ReadAxes(network);
        Question[] questions = ReadQuestions(network);
        long total = CountPoints(axes);
        if (!network.CheckWhateverTheValuesOf(axes.Select(axis => axis.Parameter)))
        {
            return Report(network.File);
        }

        Report(network.File);
        IEnumerable<SweepPoint> points = Solve(network, axes, questions, total);
        Write(stream => new SweepWriter(network.Definition, axes, questions).Write(stream, Get(_format)!, points));
        return ExitStatus.Fine;
    }

    private static long CountPoints(Axis[] axes)
    {
        double total = 1;
        foreach (Axis axis in axes)
        {
            total *= axis.Count;
        }

        if (total > Axis.MostPoints)
        {
            throw new UsageException(
                $"The sweep has more than {Numbers.Count(Axis.MostPoints)} points, which is the limit. "
                    + "Use larger steps."
            );
        }

        return (long)total;
    }

    /// <summary>Reads a point's number as one digit for each axis, with the last axis changing fastest.</summary>
    private static double[] ArgumentsAt(long point, Axis[] axes, double[] fixedArguments)
    {
        double[] arguments = [.. fixedArguments];
        long rest = point;
        for (int index = axes.Length - 1; index >= 0; index--)
        {
            Axis axis = axes[index];
            arguments[axis.Parameter] = axis[rest % axis.Count];
            rest /= axis.Count;
        }

        return arguments;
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

    private Axis[] ReadAxes(LoadedNetwork network)
    {
        // Errors in the file could make the options look wrong.
        if (network.HasErrors)
        {
            return [];
        }

        return Array.ConvertAll(Get(_vary)!, text => Axis.Read(network, text));
    }

    private IEnumerable<SweepPoint> Solve(LoadedNetwork network, Axis[] axes, Question[] questions, long total)
    {
        // Rows on a terminal are their own progress.
        using var progress = new ProgressLine(Host, isWanted: !OutputScreen.IsTerminal);
        for (long point = 0; point < total; point++)
        {
            Host.Cancellation.ThrowIfCancellationRequested();
            double[] arguments = ArgumentsAt(point, axes, network.Arguments);
            SweepPoint solved = SolveAt(network.Definition, arguments, questions);
            bool isDue = progress.IsDue;
            if (isDue)
            {
                string share = Numbers.Percent((point + 1.0) / total);
                progress.Show($"{Numbers.Count(point + 1)} of {Numbers.Count(total)} points ({share})");
            }

            if (isDue || point == 0)
            {
                solved = solved with { FlushesOutput = true };
            }

            yield return solved;
        }
    }

    private SweepPoint SolveAt(NetworkDefinition definition, double[] arguments, Question[] questions)
    {
        NetworkInstance instance = definition.Instantiate(arguments, cancellation: Host.Cancellation);
        if (instance.Network is null)
        {
            return new(arguments, "invalid", null, instance.Errors[0].ToString());
        }

        // Whether classes have the product form can depend on the arguments.
        if (definition.Classes is not null && MethodTable.FindRefusal(instance.Network, Method) is { } refusal)
        {
            return new(arguments, "unsolved", null, refusal);
        }

        try
        {
            NetworkAnalysis analysis = instance.Network.Analyze(Method, Host.Cancellation);
            var result = new AnalysisResult(definition, arguments, analysis, questions);
            (string status, string? message) = Summarize(result.Verdicts);
            if (!analysis.IsStable)
            {
                status = "overloaded";
            }

            return new(arguments, status, result, message);
        }
        catch (SolverLimitException limit)
        {
            return new(arguments, "invalid", null, $"{Problem.IdOf(Rule.LimitPassed)}: {limit.Message}");
        }
    }
}
