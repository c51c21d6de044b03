using JacksonDsl.Definitions;
using JacksonDsl.Model.Validation;
using JacksonDsl.Planning;
using JacksonDsl.Queries;
using JacksonDsl.Sensitivity;

namespace JacksonDsl;

// Requirements, plans and slopes.
public sealed partial class CompiledNetwork
{
    /// <summary>The requirements that fail.</summary>
    /// <param name="arguments">A value for each parameter, in declaration order.</param>
    public IReadOnlyList<UnmetRequirement> Check(double[] arguments)
    {
        NetworkAnalysis analysis = Model(arguments).Analyze();
        List<UnmetRequirement> unmet = [];
        foreach (Requirement requirement in Definition.Requirements)
        {
            if (requirement.Check(arguments, analysis) is { } failure)
            {
                unmet.Add(failure);
            }
        }

        return new CheckResults.Findings(unmet, () => FindWarnings(arguments, analysis));
    }

    /// <summary>The best feasible choice of the arguments that are null.</summary>
    /// <param name="arguments">A value or null for each parameter, in declaration order.</param>
    /// <param name="maxEvaluations">The most networks to solve or bound.</param>
    /// <param name="cancellationToken">Ends the search with the best plan so far.</param>
    public PlanOutcome Plan(double?[] arguments, int maxEvaluations, CancellationToken cancellationToken)
    {
        RequireFinite(Array.ConvertAll(arguments, argument => argument ?? 0));
        if (maxEvaluations < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(maxEvaluations), "A search needs at least one evaluation.");
        }

        RequireValidForSomeChoice(arguments);
        return new Planner(Definition, arguments, new Budget(maxEvaluations, cancellationToken)).Plan();
    }

    /// <summary>The response time, and then its derivative by each parameter, with 0 for a whole one.</summary>
    /// <param name="arguments">A value for each parameter, in declaration order.</param>
    public double[] Slopes(double[] arguments)
    {
        NetworkInstance instance = Instantiate(arguments);
        NetworkAnalysis analysis = instance.Network!.Analyze();
        var sensitivities = new Sensitivities(Definition, instance, analysis);
        double[] results = new double[1 + Definition.Parameters.Length];
        results[0] = analysis.ResponseTime;
        for (int index = 0; index < Definition.Parameters.Length; index++)
        {
            if (Definition.Parameters[index].IsWhole)
            {
                continue;
            }

            Slope slope = sensitivities.Derivative(index);
            if (slope.Value is not { } derivative)
            {
                throw new NotSupportedException(slope.Message);
            }

            results[1 + index] = derivative;
        }

        return results;
    }

    /// <summary>Throws for a given argument that spoils the network whatever the search chooses.</summary>
    private void RequireValidForSomeChoice(double?[] arguments)
    {
        double[] values = new double[arguments.Length];
        List<int> searched = [];
        for (int index = 0; index < arguments.Length; index++)
        {
            values[index] = arguments[index] ?? Definition.Parameters[index].Default;
            if (arguments[index] is null)
            {
                searched.Add(index);
            }
        }

        if (Definition.IsInvalidWhatever(values, searched))
        {
            // Instantiating throws the exception that names the argument.
            Instantiate(values);
        }
    }

    private List<string> FindWarnings(double[] arguments, NetworkAnalysis analysis)
    {
        List<string> warnings = [];
        foreach (Requirement requirement in Definition.Requirements)
        {
            if (requirement.FindDoubt(arguments, analysis) is { } doubt)
            {
                warnings.Add($"{Problem.IdOf(Rule.RequirementInDoubt)}: {doubt}");
            }
        }

        return warnings;
    }
}
