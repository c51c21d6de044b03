using System.CommandLine;
using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Definitions;
using JacksonDsl.Planning;

namespace JacksonDsl.Cli.Commands;

internal sealed class PlanCommand : ResultCommand
{
    private readonly Option<int> _limit = new("--max-evaluations")
    {
        HelpName = "N",
        Description = "Stops with the best plan so far after this many networks.",
        DefaultValueFactory = _ => Budget.DefaultEvaluations,
    };

    public PlanCommand()
        : base(
            "plan",
            "Chooses the best parameters that meet every requirement.",
            "plan tiers.jnet --set traffic=900",
            "plan tiers.jnet --set db=8 --format json"
        )
    {
        Add(ShowOption);
        Add(_limit);
    }

    protected override int Run()
    {
        LoadedNetwork network = Load();
        Question[] questions = ReadQuestions(network);
        NetworkDefinition definition = network.Definition;
        int[] chosen =
        [
            .. Enumerable
                .Range(0, definition.Parameters.Length)
                .Where(index => definition.Parameters[index].Choices is not null && !network.Given.Contains(index)),
        ];
        if (!network.CheckWhateverTheValuesOf(chosen))
        {
            return Report(network.File);
        }

        if (Get(_limit) < 1)
        {
            throw new UsageException("--max-evaluations must be 1 or more.");
        }

        if (
            definition.Objective is null
            && !Array.Exists(definition.Parameters, parameter => parameter.Choices is not null)
        )
        {
            throw new UsageException(
                $"'{definition.Topology.Name}' has nothing to plan. Give a parameter a range, as in 'param workers = 4, choose = 1..64', and add 'minimize workers'."
            );
        }

        Report(network.File);
        PlanOutcome plan = new Planner(
            definition,
            [.. network.Arguments.Select((value, index) => chosen.Contains(index) ? null : (double?)value)],
            new Budget(Get(_limit), Host.Cancellation)
        ).Plan();
        if (plan.Analysis is null)
        {
            Host.Complain(plan.Message);
        }
        else
        {
            Write(
                new PlanResult(
                    plan,
                    new AnalysisResult(definition, [.. plan.Arguments], plan.Analysis, questions),
                    chosen
                )
            );
        }

        return Host.Cancellation.IsCancellationRequested ? ExitStatus.Interrupted
            : plan.IsFeasible ? ExitStatus.Fine
            : ExitStatus.Failed;
    }
}
