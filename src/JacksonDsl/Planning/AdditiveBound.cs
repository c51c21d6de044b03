using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// A Lagrangian bound for when the cost and a requirement are both sums over whole parameters, as with pools of servers
/// under a mean response time. For any price, no feasible choice costs less than the least of cost + price x excess,
/// and that least is found one parameter at a time.
/// </summary>
internal sealed class AdditiveBound
{
    private const int FewestParameters = 3;
    private const int MostEntries = 20_000;

    /// <summary>The cost is the first measure, and the requirements' excesses follow.</summary>
    private const int CostMeasure = 0;
    private const int FirstExcess = 1;

    private readonly Interval[] _box;

    /// <summary>The parameter on each axis.</summary>
    private readonly int[] _free;
    private readonly bool _hasCost;

    /// <summary>Each measure at one stable choice, the basis.</summary>
    private readonly double[] _bases;

    /// <summary>For each measure, each axis and each value on it: the change from the basis.</summary>
    private readonly double[][][] _changes;

    /// <summary>For each axis and each value on it, whether a feasible choice might have that value.</summary>
    private readonly bool[][] _isAllowed;

    private AdditiveBound(Interval[] box, int[] free, double[] bases, bool hasCost)
    {
        _box = box;
        _free = free;
        _bases = bases;
        _hasCost = hasCost;
        _isAllowed = Array.ConvertAll(free, parameter => new bool[(int)(box[parameter].High - box[parameter].Low) + 1]);
        _changes = Array.ConvertAll(bases, _ => Array.ConvertAll(_isAllowed, values => new double[values.Length]));
    }

    /// <summary>Limits by class each bind at pools of their own, so no one of them gives a good bound.</summary>
    private bool JoinsPrices { get; init; }

    /// <summary>Returns null unless the problem has the form that the bound needs in this box.</summary>
    public static AdditiveBound? TryCreate(PlanProblem problem, Interval[] box)
    {
        int[] free = [.. Enumerable.Range(0, box.Length).Where(parameter => !box[parameter].IsPoint)];
        if (!IsWorthTabulating(problem, box, free))
        {
            return null;
        }

        var dependence = new Dependence(problem.Definition, box);
        if (!dependence.AreNodesSeparate || FindBasis(problem, box, dependence) is not { } basis)
        {
            return null;
        }

        bool hasCost = problem.Objective is { } objective && dependence.IsAdditive(objective.Measure);
        Requirement[] sums = Array.FindAll(problem.Requirements, item => dependence.IsAdditive(item.Excess));
        var bound = new AdditiveBound(box, free, Measure(basis, hasCost, sums), hasCost)
        {
            JoinsPrices = problem.Definition.Classes is not null,
        };
        bool hasSolvedAll = bound.Tabulate(problem, basis, sums);

        // A table with a hole, from an infinite value, a solver's limit or an exhausted budget, would prove nothing.
        if (!hasSolvedAll || problem.Budget.HasRunOut || !bound.IsFinite())
        {
            return null;
        }

        for (int measure = FirstExcess; measure < bound._changes.Length; measure++)
        {
            bound.ExcludeHopelessValues(measure);
        }

        return bound;
    }

    /// <summary>A cost that no feasible choice in a part of the box is below; infinity if none is feasible.</summary>
    public double LeastCost(Interval[] box)
    {
        int[] firsts = Array.ConvertAll(_free, parameter => (int)(box[parameter].Low - _box[parameter].Low));
        int[] lasts = Array.ConvertAll(_free, parameter => (int)(box[parameter].High - _box[parameter].Low));
        var search = new PriceSearch(firsts, lasts, _isAllowed);
        var cost = new AxisSum(_bases[CostMeasure], _changes[CostMeasure]);
        var excesses = new AxisSum[_changes.Length - FirstExcess];
        for (int index = 0; index < excesses.Length; index++)
        {
            excesses[index] = new AxisSum(_bases[FirstExcess + index], _changes[FirstExcess + index]);
        }

        double bound = search.LeastCost(cost, excesses, JoinsPrices && _hasCost);
        return _hasCost || double.IsPositiveInfinity(bound) ? bound : double.NegativeInfinity;
    }

    private static bool IsWorthTabulating(PlanProblem problem, Interval[] box, int[] free) =>
        free.Length >= FewestParameters
        && Array.TrueForAll(free, parameter => problem.Definition.Parameters[parameter].IsWhole)
        && free.Sum(parameter => box[parameter].High - box[parameter].Low) <= MostEntries;

    private static double[] Measure(Candidate candidate, bool hasCost, Requirement[] sums)
    {
        double cost = hasCost ? candidate.Cost : 0;
        return [cost, .. sums.Select(requirement => ExcessOf(requirement, candidate))];
    }

    /// <summary>A requirement holds within rounding of its limit, so that much is taken off its excess.</summary>
    private static double ExcessOf(Requirement requirement, Candidate candidate)
    {
        double limit = requirement.Limit.Evaluate(candidate.Arguments, candidate.Analysis!);
        double excess = requirement.Excess.Evaluate(candidate.Arguments, candidate.Analysis!);
        return excess - Rounding.Tolerance * Math.Abs(limit);
    }

    /// <summary>
    /// A stable choice: for each parameter, the end of its range at which its own nodes have more room.
    /// </summary>
    private static Candidate? FindBasis(PlanProblem problem, Interval[] box, Dependence dependence)
    {
        Candidate top = problem.Evaluate(Array.ConvertAll(box, range => range.High));
        if (top.IsStable)
        {
            return top;
        }

        if (top.Analysis is not { } analysis)
        {
            return null;
        }

        HashSet<int> overloading = [.. dependence.OwnerOfNode.Where((_, node) => IsOverloaded(analysis, node))];
        double[] arguments = new double[box.Length];
        for (int parameter = 0; parameter < box.Length; parameter++)
        {
            arguments[parameter] = overloading.Contains(parameter) ? box[parameter].Low : box[parameter].High;
        }

        Candidate mixed = problem.Evaluate(arguments);
        return mixed.IsStable ? mixed : null;
    }

    private static bool IsOverloaded(NetworkAnalysis analysis, int node) =>
        analysis[node].Visits * analysis.Network.ArrivalRate >= analysis[node].Station.Capacity;

    /// <summary>
    /// Moves one parameter at a time away from the basis. Returns false if some choice could not be solved.
    /// </summary>
    private bool Tabulate(PlanProblem problem, Candidate basis, Requirement[] sums)
    {
        bool hasSolvedAll = true;
        for (int axis = 0; axis < _free.Length; axis++)
        {
            int parameter = _free[axis];
            for (int value = 0; value < _isAllowed[axis].Length; value++)
            {
                if (!problem.Budget.AllowsMore())
                {
                    return false;
                }

                double[] arguments = [.. basis.Arguments];
                arguments[parameter] = _box[parameter].Low + value;
                Candidate candidate = problem.Evaluate(arguments);
                hasSolvedAll &= candidate.Obstacle is null;
                if (candidate.IsStable)
                {
                    Allow(axis, value, Measure(candidate, _hasCost, sums));
                }
            }
        }

        return hasSolvedAll;
    }

    private void Allow(int axis, int value, double[] measures)
    {
        _isAllowed[axis][value] = true;
        for (int measure = 0; measure < measures.Length; measure++)
        {
            _changes[measure][axis][value] = measures[measure] - _bases[measure];
        }
    }

    private bool IsFinite() =>
        _changes.SelectMany(axes => axes).All(values => Array.TrueForAll(values, Rounding.IsFinite));

    /// <summary>
    /// Rules out each value that breaks a requirement even when every other parameter is at its most helpful.
    /// </summary>
    private void ExcludeHopelessValues(int measure)
    {
        double[] least = [.. _changes[measure].Select(LeastAllowed)];
        double size = Math.Abs(_bases[measure]) + least.Sum(Math.Abs);
        double floor = _bases[measure] + least.Sum() - PriceSearch.Slack * size;
        for (int axis = 0; axis < _free.Length; axis++)
        {
            for (int value = 0; value < _isAllowed[axis].Length; value++)
            {
                double rise = _changes[measure][axis][value] - least[axis];
                bool canBeMet = floor + rise * (1 - PriceSearch.Slack) <= 0;
                _isAllowed[axis][value] &= canBeMet;
            }
        }
    }

    private double LeastAllowed(double[] changes, int axis)
    {
        IEnumerable<double> allowed = changes.Where((_, value) => _isAllowed[axis][value]);
        return allowed.DefaultIfEmpty().Min();
    }
}
