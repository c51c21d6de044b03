using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// A Lagrangian bound for when the cost and a requirement are both sums over whole parameters, as with pools of servers under
/// a mean response time. For any price, no feasible choice costs less than the least of cost + price x excess, and that least
/// is found one parameter at a time.
/// </summary>
internal sealed class AdditiveBound
{
    private const int MostEntries = 20_000;
    private const double Slack = 1e-11;

    private readonly Interval[] _box;
    private readonly int[] _free;

    /// <summary>For each measure (the cost, then the requirements' excesses), each free parameter and each value: the change from the base.</summary>
    private readonly double[][][] _changes;
    private readonly double[] _bases;
    private readonly bool[][] _isAllowed;

    private AdditiveBound(
        PlanProblem problem,
        Interval[] box,
        int[] free,
        Candidate basis,
        Func<Candidate, double>[] measures
    )
    {
        (_box, _free) = (box, free);
        _bases = Array.ConvertAll(measures, measure => measure(basis));
        _isAllowed = Array.ConvertAll(free, parameter => new bool[(int)(box[parameter].High - box[parameter].Low) + 1]);
        _changes = Array.ConvertAll(measures, _ => Array.ConvertAll(_isAllowed, values => new double[values.Length]));
        for (int axis = 0; axis < free.Length; axis++)
        {
            for (int value = 0; value < _isAllowed[axis].Length && problem.Budget.AllowsMore(); value++)
            {
                double[] arguments = [.. basis.Arguments];
                arguments[free[axis]] = box[free[axis]].Low + value;
                Candidate candidate = problem.Evaluate(arguments);
                _isAllowed[axis][value] = candidate.IsStable;
                HasUnsolved |= candidate.Obstacle is not null;
                for (int measure = 0; candidate.IsStable && measure < measures.Length; measure++)
                {
                    _changes[measure][axis][value] = measures[measure](candidate) - _bases[measure];
                }
            }
        }
    }

    /// <summary>Returns null unless the problem has the form that the bound needs in this box.</summary>
    public static AdditiveBound? TryCreate(PlanProblem problem, Interval[] box)
    {
        int[] free = [.. Enumerable.Range(0, box.Length).Where(parameter => !box[parameter].IsPoint)];
        if (
            free.Length < 3
            || !Array.TrueForAll(free, parameter => problem.Definition.Parameters[parameter].IsWhole)
            || free.Sum(parameter => box[parameter].High - box[parameter].Low) > MostEntries
            || new Dependence(problem.Definition, box) is not { AreNodesSeparate: true } dependence
            || FindBasis(problem, box, dependence) is not { } basis
        )
        {
            return null;
        }

        bool isCostAdditive = problem.Objective is { } objective && dependence.IsAdditive(objective.Measure);
        IEnumerable<Requirement> sums = problem.Requirements.Where(item => dependence.IsAdditive(item.Excess));
        var bound = new AdditiveBound(
            problem,
            box,
            free,
            basis,
            [candidate => isCostAdditive ? candidate.Cost : 0, .. sums.Select(ExcessOf)]
        );
        bound.HasCost = isCostAdditive;
        bound.ExcludeHopelessValues();

        // A table with a hole, from an infinite value, a solver's limit or an exhausted budget, would prove nothing.
        return
            !problem.Budget.HasRunOut
            && !bound.HasUnsolved
            && bound._changes.All(measure => measure.All(values => values.All(Rounding.IsFinite)))
            ? bound
            : null;
    }

    private bool HasCost { get; set; }

    private bool HasUnsolved { get; set; }

    /// <summary>A cost that no feasible choice in a part of the box is below; infinity if none is feasible.</summary>
    public double LeastCost(Interval[] box)
    {
        if (Cheapest(box, 1, 0, 0) is not { } cheapest)
        {
            return double.PositiveInfinity;
        }

        double bound = cheapest.Bound;
        for (int measure = 1; measure < _changes.Length; measure++)
        {
            (Choice over, Choice under) = (Cheapest(box, 1, 0, measure)!.Value, Cheapest(box, 0, 1, measure)!.Value);
            if (under.Bound > 0)
            {
                return double.PositiveInfinity;
            }

            // The best price makes a choice that is over the limit and one that is under it look equally good.
            for (int round = 0; round < 30 && over.Excess > 0 && over.Excess > under.Excess; round++)
            {
                Choice next = Cheapest(
                    box,
                    1,
                    Math.Max(0, (under.Cost - over.Cost) / (over.Excess - under.Excess)),
                    measure
                )!.Value;
                bound = Math.Max(bound, next.Bound);
                if (next.Excess >= over.Excess || next.Excess <= under.Excess)
                {
                    break;
                }

                (over, under) = next.Excess > 0 ? (next, under) : (over, next);
            }
        }

        return HasCost ? bound : double.NegativeInfinity;
    }

    /// <summary>A requirement holds within rounding of its limit, so that much is taken off its excess.</summary>
    private static Func<Candidate, double> ExcessOf(Requirement requirement) =>
        candidate =>
        {
            double limit = requirement.Limit.Evaluate(candidate.Arguments, candidate.Analysis!);
            double excess = requirement.Excess.Evaluate(candidate.Arguments, candidate.Analysis!);
            return excess - Rounding.Tolerance * Math.Abs(limit);
        };

    /// <summary>A stable choice: for each parameter, the end of its range at which its own nodes have more room.</summary>
    private static Candidate? FindBasis(PlanProblem problem, Interval[] box, Dependence dependence)
    {
        Candidate top = problem.Evaluate(Array.ConvertAll(box, range => range.High));
        if (top.IsStable || top.Analysis is not { } analysis)
        {
            return top.IsStable ? top : null;
        }

        HashSet<int> overloaded =
        [
            .. dependence.OwnerOfNode.Where(
                (_, node) => analysis[node].Visits * analysis.Network.ArrivalRate >= analysis[node].Station.Capacity
            ),
        ];
        return
            problem.Evaluate([
                .. box.Select((range, parameter) => overloaded.Contains(parameter) ? range.Low : range.High),
            ])
                is { IsStable: true } mixed
            ? mixed
            : null;
    }

    /// <summary>Rules out each value that breaks a requirement even when every other parameter is at its most helpful.</summary>
    private void ExcludeHopelessValues()
    {
        for (int measure = 1; measure < _changes.Length; measure++)
        {
            double[] least =
            [
                .. _changes[measure]
                    .Select(
                        (values, axis) => values.Where((_, value) => _isAllowed[axis][value]).DefaultIfEmpty().Min()
                    ),
            ];
            double floor = _bases[measure] + least.Sum() - Slack * (Math.Abs(_bases[measure]) + least.Sum(Math.Abs));
            for (int axis = 0; axis < _free.Length; axis++)
            {
                for (int value = 0; value < _isAllowed[axis].Length; value++)
                {
                    _isAllowed[axis][value] &=
                        floor + (_changes[measure][axis][value] - least[axis]) * (1 - Slack) <= 0;
                }
            }
        }
    }

    /// <summary>The choice with the least weighted sum of the cost and one excess; null if some parameter has no allowed value.</summary>
    private Choice? Cheapest(Interval[] box, double costWeight, double price, int measure)
    {
        (double cost, double excess) = (_bases[0], _bases[measure]);
        double size = costWeight * Math.Abs(cost) + price * Math.Abs(excess);
        for (int axis = 0; axis < _free.Length; axis++)
        {
            (double[] costs, double[] excesses, bool[] isAllowed) = (
                _changes[0][axis],
                _changes[measure][axis],
                _isAllowed[axis]
            );
            (int best, double least) = (-1, double.PositiveInfinity);
            int last = (int)(box[_free[axis]].High - _box[_free[axis]].Low);
            for (int value = (int)(box[_free[axis]].Low - _box[_free[axis]].Low); value <= last; value++)
            {
                double weighted = costWeight * costs[value] + price * excesses[value];
                (best, least) = isAllowed[value] && weighted < least ? (value, weighted) : (best, least);
            }

            if (best < 0)
            {
                return null;
            }

            (cost, excess) = (cost + costs[best], excess + excesses[best]);
            size += costWeight * Math.Abs(costs[best]) + price * Math.Abs(excesses[best]);
        }

        return new Choice(cost, excess, costWeight * cost + price * excess - Slack * size);
    }

    private readonly record struct Choice(double Cost, double Excess, double Bound);
}
