using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Methods;
using JacksonDsl.Methods.Open;
using JacksonDsl.Methods.Times;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>Finds the best feasible plan, or the requirement that stands in the way of any.</summary>
internal sealed class Planner
{
    private readonly NetworkDefinition _definition;
    private readonly Interval[] _box;
    private readonly Budget _budget;

    /// <param name="definition">The network.</param>
    /// <param name="arguments">A value for each parameter, or null for one that is to be chosen.</param>
    /// <param name="budget">Limits the work.</param>
    public Planner(NetworkDefinition definition, double?[] arguments, Budget budget)
    {
        _definition = definition;
        _budget = budget;
        _box = [.. arguments.Zip(definition.Parameters, RangeOf)];
    }

    private string EarlyStop =>
        _budget.Cancellation.IsCancellationRequested
            ? "The search was cancelled"
            : $"The search stopped early, at its limit of {Numbers.Count(_budget.Limit, "evaluation")}";

    public PlanOutcome Plan()
    {
        Features onlySimulated = _definition.Features & FeatureSets.OnlySimulated;
        if (onlySimulated != Features.None)
        {
            throw new NotSupportedException(
                "A plan solves the network for each choice, and no formula solves one with "
                    + $"{FeatureSets.Describe(onlySimulated)}. Compare the choices one by one. "
                    + MethodTable.SimulateInstead
            );
        }

        SearchResult result = Search(_definition.Objective, _definition.Requirements);
        if (result.Best.IsFeasible)
        {
            return Feasible(result);
        }

        if (_budget.HasRunOut)
        {
            return Infeasible(result.Best, $"{EarlyStop}, before it found a feasible plan.");
        }

        return Explain(result);
    }

    private static Interval RangeOf(double? argument, ParameterDefinition parameter)
    {
        if (argument is { } value)
        {
            return new(value, value);
        }

        (double low, double high) = parameter.Choices!.Value;
        return new(low, high);
    }

    private static string DescribeObstacle(SearchResult result) =>
        result.Obstacle is null ? "" : $" Some choices could not be solved. {result.Obstacle}";

    private SearchResult Search(Objective? objective, Requirement[] requirements)
    {
        var problem = new PlanProblem(_definition, objective, requirements, _budget);
        var search = new BoxSearch(problem);
        try
        {
            // The proven bound on a percentile in a loop is too weak to lead the way, so a quicker search goes first.
            if (AsksForPercentileInLoop(objective, requirements))
            {
                new BoxSearch(problem) { TrustsPercentiles = true }.Run(_box);
            }

            search.Run(_box);
        }
        catch (OperationCanceledException)
        {
            _budget.Stop();
        }

        // The best choice is read again for the result, which a cancelled search gives too.
        Candidate best = problem.Best ?? Candidate.WithoutResult(problem.DefaultsWithin(_box));
        best.Analysis?.Cancellation = CancellationToken.None;
        return new SearchResult(best, search.IsProven && !_budget.HasRunOut, search.Obstacle);
    }

    private bool AsksForPercentileInLoop(Objective? objective, Requirement[] requirements)
    {
        IEnumerable<Query> asked = requirements.SelectMany(requirement => requirement.Excess.Asked);
        bool asksForPercentile = asked.Concat(objective?.Measure.Asked ?? []).Any(query => query.IsOfJourney);
        return asksForPercentile && JourneyModel.HasALoop(NodeRoutes.Of(_definition.Topology));
    }

    private PlanOutcome Feasible(SearchResult result)
    {
        Candidate best = result.Best;
        NetworkAnalysis analysis = best.Analysis!;
        string message = DescribeProof(result);
        bool isObjectiveExact = _definition.Objective?.Measure.IsExact(analysis) ?? analysis.IsExact;
        if (!isObjectiveExact || !_definition.Requirements.All(requirement => requirement.Excess.IsExact(analysis)))
        {
            message += " It rests on an approximation.";
        }

        foreach (Requirement requirement in _definition.Requirements)
        {
            if (requirement.FindDoubt(best.Arguments, analysis) is { } doubt)
            {
                message += " " + doubt;
            }
        }

        return Outcome(best, isFeasible: true, result.IsProven, message);
    }

    private string DescribeProof(SearchResult result)
    {
        if (_budget.HasRunOut)
        {
            return $"{EarlyStop}. This is the best plan that it found.";
        }

        if (result.IsProven)
        {
            return "This plan is optimal.";
        }

        return result.Obstacle is null
            ? "This plan was found numerically, and is not proven optimal."
            : "This plan is not proven optimal." + DescribeObstacle(result);
    }

    /// <summary>
    /// Looks first for a requirement that fails on its own, and then for the first that the ones before it rule out.
    /// </summary>
    private PlanOutcome Explain(SearchResult result)
    {
        string verdict = result.IsProven ? "No plan is feasible." : "No feasible plan was found.";
        verdict += DescribeObstacle(result);
        Requirement[] requirements = [.. _definition.Requirements.OrderBy(item => item.Excess.Term.UsesResults)];
        foreach (Requirement requirement in requirements)
        {
            if (ExplainBy(requirement, [], verdict) is { } outcome)
            {
                return outcome;
            }
        }

        for (int index = 1; index < requirements.Length; index++)
        {
            if (ExplainBy(requirements[index], [.. requirements.Take(index)], verdict) is { } outcome)
            {
                return outcome;
            }
        }

        return Infeasible(result.Best, $"{verdict} {DescribeNearest(result, requirements)}".TrimEnd());
    }

    /// <summary>Returns null unless the requirement fails even where it does best under some others.</summary>
    private PlanOutcome? ExplainBy(Requirement requirement, Requirement[] others, string verdict)
    {
        SearchResult result = Search(new Objective(requirement.Excess, IsMaximum: false), others);
        Candidate closest = result.Best;
        if (!closest.IsFeasible || requirement.Check(closest.Arguments, closest.Analysis!) is not { } unmet)
        {
            return null;
        }

        string failure = result.IsProven ? "cannot be met" : "was not met";
        if (others.Length > 0)
        {
            failure += $" together with {Prose.List(others.Select(other => Prose.Quote(other.Text)))}";
        }

        string closeness = result.IsProven ? "at the closest" : "at the closest found";
        if (_budget.HasRunOut)
        {
            closeness += " before the search stopped early";
        }

        return Infeasible(closest, $"{verdict} '{requirement.Text}' {failure}: {closeness}, {unmet.Reason}");
    }

    private string DescribeNearest(SearchResult result, Requirement[] requirements)
    {
        Candidate nearest = result.Best;
        if (nearest.Analysis is not { } analysis)
        {
            return result.Obstacle is null && nearest.Obstacle is null
                ? $"Every choice that was tried is invalid. {_definition.Instantiate(nearest.Arguments).Errors[0]}"
                : "";
        }

        if (!analysis.IsStable)
        {
            Problem overload = StabilityRules.Check(analysis).First(problem => problem.Rule == Rule.Unstable);
            bool isCertain = result.IsProven && !_budget.HasRunOut;
            string choices = isCertain ? "No choice" : "No choice that was tried";
            return $"{choices} makes the network stable. At the closest, {overload.Message}";
        }

        foreach (Requirement requirement in requirements)
        {
            if (requirement.Check(nearest.Arguments, analysis) is { } unmet)
            {
                return unmet.Message;
            }
        }

        return "The objective has no value.";
    }

    private PlanOutcome Infeasible(Candidate closest, string message) =>
        Outcome(closest, isFeasible: false, isOptimal: false, message);

    private PlanOutcome Outcome(Candidate candidate, bool isFeasible, bool isOptimal, string message)
    {
        double objective = double.PositiveInfinity;
        if (candidate.Analysis is { } analysis)
        {
            objective = _definition.Objective?.Measure.Evaluate(candidate.Arguments, analysis) ?? analysis.ResponseTime;
        }

        return new PlanOutcome(
            candidate.Arguments,
            candidate.Analysis,
            isFeasible,
            objective,
            isOptimal,
            _budget.HasRunOut,
            message
        );
    }

    /// <param name="Best">The best choice that was seen.</param>
    /// <param name="IsProven">Whether none is better.</param>
    /// <param name="Obstacle">The limit that kept a choice which might be better from being solved.</param>
    private sealed record SearchResult(Candidate Best, bool IsProven, string? Obstacle);
}
