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
        int[] chosen = ParametersToChoose(network);
        if (!network.CheckWhateverTheValuesOf(chosen))
        {
            return Report(network.File);
        }

        if (Get(_limit) < 1)
        {
            throw new UsageException("--max-evaluations must be 1 or more.");
        }

        RequireSomethingToPlan(network.Definition);
        Report(network.File);
        var budget = new Budget(Get(_limit), Host.Cancellation);
        PlanOutcome plan = new Planner(network.Definition, FixedArguments(network, chosen), budget).Plan();
        if (plan.Analysis is null)
        {
            Host.Complain(plan.Message);
        }
        else
        {
            var result = new AnalysisResult(network.Definition, [.. plan.Arguments], plan.Analysis, questions);
            Write(new PlanResult(plan, result, chosen));
        }

        if (Host.Cancellation.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }

        return plan.IsFeasible ? ExitStatus.Fine : ExitStatus.Failed;
    }

    /// <summary>The parameters that have a range, and no value on the command line.</summary>
    private static int[] ParametersToChoose(LoadedNetwork network)
    {
        ParameterDefinition[] parameters = network.Definition.Parameters;
        IEnumerable<int> notGiven = Enumerable.Range(0, parameters.Length).Except(network.Given);
        return [.. notGiven.Where(index => parameters[index].Choices is not null)];
    }

    /// <summary>The arguments, with null for each that the plan chooses.</summary>
    private static double?[] FixedArguments(LoadedNetwork network, int[] chosen)
    {
        double?[] arguments = [.. network.Arguments];
        foreach (int parameter in chosen)
        {
            arguments[parameter] = null;
        }

        return arguments;
    }

    private static void RequireSomethingToPlan(NetworkDefinition definition)
    {
        bool hasChoices = Array.Exists(definition.Parameters, parameter => parameter.Choices is not null);
        if (definition.Objective is null && !hasChoices)
        {
            throw new UsageException(
                $"'{definition.Topology.Name}' has nothing to plan. Give a parameter a range, "
                    + "as in 'param workers = 4, choose = 1..64', and add 'minimize workers'."
            );
        }
    }
}
