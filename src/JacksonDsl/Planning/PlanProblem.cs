using JacksonDsl.Definitions;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>An objective under some requirements. It evaluates choices, and remembers the best that it has seen.</summary>
internal sealed class PlanProblem(
    NetworkDefinition definition,
    Objective? objective,
    Requirement[] requirements,
    Budget budget
)
{
    public NetworkDefinition Definition => definition;

    public Objective? Objective => objective;

    public Requirement[] Requirements => requirements;

    public Budget Budget => budget;

    public Candidate? Best { get; set; }

    public Candidate Evaluate(double[] arguments)
    {
        Candidate candidate = Probe(arguments);
        Best = candidate.IsBetterThan(Best) ? candidate : Best;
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
            string? obstacle = isOnlyTooLarge ? instance.Errors[0].Message : null;
            return Candidate.WithoutResult(arguments) with { Obstacle = obstacle };
        }

        try
        {
            NetworkAnalysis analysis = network.Analyze(null, budget.Cancellation);
            analysis.Cancellation = budget.Cancellation;
            return Judge(arguments, analysis);
        }
        catch (SolverLimitException limit)
        {
            return Candidate.WithoutResult(arguments) with { Obstacle = limit.Message };
        }
        catch (NotSupportedException refusal) when (Best is not null)
        {
            // If no method answers even for the first choice, which is the defaults, the question itself is wrong.
            return Candidate.WithoutResult(arguments) with { Obstacle = refusal.Message };
        }
    }

    /// <summary>The point of a box that is nearest to the defaults.</summary>
    public double[] DefaultsWithin(Interval[] box) =>
        [.. box.Zip(definition.Defaults, (range, value) => Math.Max(range.Low, Math.Min(range.High, value)))];

    private Candidate Judge(double[] arguments, NetworkAnalysis analysis)
    {
        double cost = objective is null ? 0 : objective.Sign * objective.Measure.Evaluate(arguments, analysis);
        double[] margins = Array.ConvertAll(requirements, requirement => requirement.Margin(arguments, analysis));
        bool isFeasible =
            analysis.IsStable
            && !double.IsNaN(cost)
            && !requirements.Where((requirement, index) => !requirement.Accepts(margins[index])).Any();

        // Every stable choice is nearer to feasible than every unstable one, and logarithms keep far ones in order.
        double shortfall = analysis.IsStable
            ? Math.Log(1 + Math.Min(1e300, margins.Sum(margin => Math.Max(0, -margin))))
            : 1_000 - Math.Log(analysis.Headroom);
        return new(arguments, analysis, cost, margins, isFeasible ? null : shortfall);
    }
}
