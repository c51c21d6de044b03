using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>Finds the best feasible plan, or the requirement that stands in the way of any.</summary>
internal sealed class Planner
{
    private readonly NetworkDefinition _definition;
    private readonly Interval[] _box;
    private readonly Budget _budget;
    private bool _isProven = true;

    /// <param name="definition">The network.</param>
    /// <param name="arguments">A value for each parameter, or null for one that is to be chosen.</param>
    /// <param name="budget">Limits the work.</param>
    public Planner(NetworkDefinition definition, double?[] arguments, Budget budget)
    {
        (_definition, _budget) = (definition, budget);
        _box = [.. arguments.Select((argument, index) => argument is { } value ? new Interval(value, value) : new(definition.Parameters[index].Choices!.Value.Low, definition.Parameters[index].Choices!.Value.High))];
    }

    private string Early => _budget.IsCancelled ? "The search was cancelled" : $"The search stopped early, at its limit of {Numbers.Count(_budget.Spent, "evaluation")}";

    public PlanOutcome Plan()
    {
        Candidate best = Search(_definition.Objective, _definition.Requirements);
        if (best.IsFeasible)
        {
            string message = _budget.HasRunOut ? $"{Early}. This is the best plan that it found."
                : _isProven ? "This plan is optimal."
                : "This plan was found numerically, and is not proven optimal.";
            bool isExact = _definition.Requirements.Select(requirement => requirement.Excess).Append(_definition.Objective?.Measure).All(measure => measure?.IsExact(best.Analysis!) != false);
            return Outcome(best, isFeasible: true, message + (isExact ? "" : " It rests on an approximation."));
        }

        return _budget.HasRunOut ? Outcome(best, isFeasible: false, $"{Early}, before it found a feasible plan.") : Explain(best);
    }

    private Candidate Search(Objective? objective, Requirement[] requirements)
    {
        var problem = new PlanProblem(_definition, objective, requirements, _budget);
        var search = new BoxSearch(problem);
        search.Run(_box);
        _isProven &= search.IsProven;
        return problem.Best!;
    }

    /// <summary>Looks first for a requirement that fails on its own, and then for the first that the ones before it rule out.</summary>
    private PlanOutcome Explain(Candidate nearest)
    {
        string verdict = _isProven ? "No plan is feasible." : "No feasible plan was found.";
        Requirement[] requirements = [.. _definition.Requirements.OrderBy(requirement => requirement.Excess.Term.UsesResults)];
        foreach (bool isAlone in (bool[])[true, false])
        {
            for (int index = isAlone ? 0 : 1; index < requirements.Length; index++)
            {
                (Requirement requirement, Requirement[] others) = (requirements[index], isAlone ? [] : [.. requirements.Take(index)]);
                Candidate closest = Search(new Objective(requirement.Excess, IsMaximum: false), others);
                if (closest.IsFeasible && requirement.Check(closest.Arguments, closest.Analysis!) is { } unmet)
                {
                    string together = isAlone ? "" : $" together with {Prose.List(others.Select(other => Prose.Quote(other.Text)))}";
                    string closeness = _budget.HasRunOut ? "at the closest found before the search stopped early" : "at the closest";
                    return Outcome(closest, isFeasible: false, $"{verdict} '{requirement.Text}' cannot be met{together}: {closeness}, {unmet.Reason}");
                }
            }
        }

        string reason = nearest.Analysis is not { } analysis ? $"Every choice that was tried is invalid. {_definition.Instantiate(nearest.Arguments).Errors.FirstOrDefault()}"
            : !analysis.IsStable ? $"No choice makes the network stable. At the closest, {Validation.StabilityRules.Check(analysis).First(problem => problem.Rule == Validation.Rule.Unstable).Message}"
            : requirements.Select(requirement => requirement.Check(nearest.Arguments, analysis)).OfType<UnmetRequirement>().FirstOrDefault()?.Message ?? "The objective has no value.";
        return Outcome(nearest, isFeasible: false, $"{verdict} {reason}");
    }

    private PlanOutcome Outcome(Candidate candidate, bool isFeasible, string message)
    {
        double objective = candidate.Analysis is null ? double.PositiveInfinity : _definition.Objective?.Measure.Evaluate(candidate.Arguments, candidate.Analysis) ?? candidate.Analysis.ResponseTime;
        return new PlanOutcome(candidate.Arguments, candidate.Analysis, isFeasible, objective, isFeasible && _isProven && !_budget.HasRunOut, _budget.HasRunOut, message);
    }
}
