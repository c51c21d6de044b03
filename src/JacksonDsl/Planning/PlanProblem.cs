using JacksonDsl.Definitions;
using JacksonDsl.Methods;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>An objective under some requirements. It evaluates choices, and remembers the best it has seen.</summary>
internal sealed class PlanProblem(
    NetworkDefinition definition,
    Objective? objective,
    Requirement[] requirements,
    Budget budget
)
{
    /// <summary>
    /// More than the logarithm of any miss, so that every unstable choice ranks behind every stable one.
    /// </summary>
    private const double ShortfallOfOverload = 1_000;

    private const double LargestMiss = 1e300;

    public NetworkDefinition Definition => definition;

    public Objective? Objective => objective;

    public Requirement[] Requirements => requirements;

    public Budget Budget => budget;

    public Candidate? Best { get; set; }

    public Candidate Evaluate(double[] arguments)
    {
        Candidate candidate = Probe(arguments);
        if (candidate.IsBetterThan(Best))
        {
            Best = candidate;
        }

        return candidate;
    }

    /// <summary>Evaluates a choice without entering it for the best.</summary>
    public Candidate Probe(double[] arguments)
    {
        budget.Spend();
        NetworkInstance instance = definition.Instantiate(arguments, cancellation: budget.Cancellation);
        if (instance.Network is not { } network)
        {
            bool isOnlyTooLarge = instance.Errors.TrueForAll(error => error.Rule == Rule.LimitPassed);
            return isOnlyTooLarge
                ? Unsolved(arguments, instance.Errors[0].Message)
                : Candidate.WithoutResult(arguments);
        }

        if (MethodTable.FindRefusal(network) is { } refusal)
        {
            return Refused(arguments, refusal);
        }

        try
        {
            NetworkAnalysis analysis = network.Analyze(null, budget.Cancellation);
            analysis.Cancellation = budget.Cancellation;
            return Judge(arguments, analysis);
        }
        catch (SolverLimitException limit)
        {
            return Unsolved(arguments, limit.Message);
        }
    }

    /// <summary>The point of a box that is nearest to the defaults.</summary>
    public double[] DefaultsWithin(Interval[] box) =>
        [.. box.Zip(definition.Defaults, (range, value) => Math.Max(range.Low, Math.Min(range.High, value)))];

    private static Candidate Unsolved(double[] arguments, string obstacle) =>
        Candidate.WithoutResult(arguments) with
        {
            Obstacle = obstacle,
        };

    /// <summary>Logarithms keep choices that are far from feasible in order.</summary>
    private static double Shortfall(NetworkAnalysis analysis, double[] margins)
    {
        if (!analysis.IsStable)
        {
            return ShortfallOfOverload - Math.Log(analysis.Headroom);
        }

        double miss = margins.Sum(margin => Math.Max(0, -margin));
        return Math.Log(1 + Math.Min(LargestMiss, miss));
    }

    /// <summary>If no method answers even for the first choice, which is the defaults, the question is wrong.</summary>
    private Candidate Refused(double[] arguments, string refusal)
    {
        if (Best is null)
        {
            throw new NotSupportedException(refusal);
        }

        return Unsolved(arguments, refusal);
    }

    private Candidate Judge(double[] arguments, NetworkAnalysis analysis)
    {
        double cost = 0;
        if (objective is not null)
        {
            Answer value = objective.Measure.TryEvaluate(arguments, analysis);
            if (value.Refusal is { } refusal)
            {
                return Refused(arguments, refusal);
            }

            cost = objective.Sign * value.Value;
        }

        bool isFeasible = analysis.IsStable && !double.IsNaN(cost);
        double[] margins = new double[requirements.Length];
        for (int index = 0; index < margins.Length; index++)
        {
            Answer margin = requirements[index].TryFindMargin(arguments, analysis);
            if (margin.Refusal is { } refusal)
            {
                return Refused(arguments, refusal);
            }

            margins[index] = margin.Value;
            isFeasible &= requirements[index].Accepts(margin.Value);
        }

        double? shortfall = isFeasible ? null : Shortfall(analysis, margins);
        return new(arguments, analysis, cost, margins, shortfall);
    }
}
