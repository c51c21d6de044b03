using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>Branch and bound over the whole parameters. A box is dropped only by a bound that provably holds.</summary>
internal sealed class BoxSearch(PlanProblem problem)
{
    private const double Slack = 1e-11;
    private const double RealTolerance = 1e-9;
    private const int MostProofBoxes = 400;

    private readonly int[] _routingParameters = [.. new Tape(problem.Definition.Probabilities).Parameters];
    private readonly int[] _trafficParameters =
    [
        .. new Tape(problem.Definition.Probabilities.Concat(problem.Definition.SourceRates)).Parameters,
    ];

    /// <summary>The single choices that no bound ruled out at the time, and that could not be solved.</summary>
    private readonly List<(Branch Point, string Obstacle)> _unsolved = [];

    private bool _areRealsProven = true;

    /// <summary>Whether everything that was not ruled out has been searched exactly.</summary>
    public bool IsProven => _areRealsProven && Obstacle is null;

    /// <summary>Why a choice that might beat the best could not be solved; null if there is no such choice.</summary>
    public string? Obstacle => _unsolved.Find(choice => !IsRuledOut(choice.Point)).Obstacle;

    public void Run(Interval[] box)
    {
        if (Array.TrueForAll(box, range => range.IsPoint))
        {
            SearchReals(new Branch(box, null, null, double.NegativeInfinity, 0));
            return;
        }

        problem.Evaluate(problem.DefaultsWithin(box));
        problem.Evaluate(Array.ConvertAll(box, range => range.Low));
        problem.Evaluate(Array.ConvertAll(box, range => range.High));
        var open = new Stack<Branch>([Bound(box, null)]);
        while (open.Count > 0)
        {
            Branch branch = open.Pop();
            if (IsRuledOut(branch))
            {
                continue;
            }

            if (!problem.Budget.AllowsMore())
            {
                return;
            }

            if (PickWhole(branch.Box) is not { } parameter)
            {
                SearchReals(branch);
                continue;
            }

            // The more promising half goes on top, so that a good plan is found early and rules out more.
            double middle = Math.Floor(branch.Box[parameter].Middle);
            (Branch lower, Branch upper) = (
                Half(branch, parameter, branch.Box[parameter].Low, middle),
                Half(branch, parameter, middle + 1, branch.Box[parameter].High)
            );
            bool isLowerFirst = (lower.LeastCost, lower.LeastTime).CompareTo((upper.LeastCost, upper.LeastTime)) <= 0;
            open.Push(isLowerFirst ? upper : lower);
            open.Push(isLowerFirst ? lower : upper);
        }
    }

    /// <summary>Parameters that move traffic come first, since the other bounds are weak or absent until they are fixed.</summary>
    private int? PickWhole(Interval[] box) =>
        Enumerable
            .Range(0, box.Length)
            .Where(parameter => problem.Definition.Parameters[parameter].IsWhole && !box[parameter].IsPoint)
            .OrderByDescending(parameter =>
                (
                    _routingParameters.Contains(parameter),
                    _trafficParameters.Contains(parameter),
                    box[parameter].High - box[parameter].Low
                )
            )
            .Select(parameter => (int?)parameter)
            .FirstOrDefault();

    private Branch Half(Branch parent, int parameter, double low, double high)
    {
        Interval[] box = [.. parent.Box];
        box[parameter] = new(low, high);
        return Bound(box, parent);
    }

    private Branch Bound(Interval[] box, Branch? parent)
    {
        var branch = new Branch(
            box,
            parent?.Routed ?? FindRouted(box),
            parent?.Additive ?? AdditiveBound.TryCreate(problem, box),
            double.PositiveInfinity,
            0
        );
        double leastCost = branch.Additive?.LeastCost(box) ?? double.NegativeInfinity;
        if (IsRuledOut(branch with { LeastCost = leastCost }))
        {
            return branch;
        }

        problem.Budget.Spend();
        var envelope = new Envelope(problem.Definition, box, branch.Routed, problem.Budget.Cancellation);
        if (
            envelope.IsHopeless
            || Array.Exists(problem.Requirements, requirement =>
                envelope.Of(requirement.Excess).Low is > 0 and var excess
                && excess > Slack * Size(envelope.Of(requirement.Limit))
            )
        )
        {
            return branch;
        }

        Interval cost = problem.Objective is { } objective
            ? (objective.IsMaximum ? -envelope.Of(objective.Measure) : envelope.Of(objective.Measure))
            : default;
        return branch with
        {
            LeastCost = Math.Max(leastCost, Math.Min(cost.Low, double.MaxValue)),
            LeastTime = envelope.ResponseTime.Low,
        };

        static double Size(Interval range) => Math.Min(Math.Abs(range.Low), Math.Abs(range.High));
    }

    private Network? FindRouted(Interval[] box) =>
        Array.TrueForAll(_routingParameters, parameter => box[parameter].IsPoint)
        && !problem.Definition.Topology.IsClosed
            ? problem.Definition.Instantiate(Array.ConvertAll(box, range => range.High)).Network
            : null;

    private bool IsRuledOut(Branch branch) =>
        double.IsPositiveInfinity(branch.LeastCost)
        || (
            problem.Best is { IsFeasible: true } best
            && (
                branch.LeastCost > best.Cost + Slack * Math.Abs(best.Cost)
                || (
                    branch.LeastCost >= best.Cost - Rounding.Tolerance * Math.Abs(best.Cost)
                    && branch.LeastTime >= best.Analysis!.ResponseTime
                )
            )
        );

    private void SearchReals(Branch branch)
    {
        int[] free = [.. Enumerable.Range(0, branch.Box.Length).Where(parameter => !branch.Box[parameter].IsPoint)];
        double[] start = Array.ConvertAll(branch.Box, range => range.Low);
        if (free.Length == 0)
        {
            if (problem.Evaluate(start).Obstacle is { } obstacle)
            {
                _unsolved.Add((branch, obstacle));
            }
        }
        else if (free is [int only])
        {
            LineSearch.Run(problem, start, only, branch.Box[only]);
            _areRealsProven &= Prove(branch, only);
        }
        else
        {
            new InteriorSearch(problem, branch.Box, free).Run();
            _areRealsProven = false;
        }
    }

    /// <summary>Tries to show by bounds that no value of a real parameter does better than the best plan, to 1e-9.</summary>
    private bool Prove(Branch whole, int parameter)
    {
        var open = new Queue<Branch>([whole]);
        for (
            int boxes = 0;
            open.Count > 0 && boxes < MostProofBoxes && whole.Routed is not null && problem.Budget.AllowsMore();
            boxes++
        )
        {
            Branch branch = open.Dequeue();
            if (IsRuledOut(branch) || IsNoBetterToNineDigits(branch))
            {
                continue;
            }

            Interval range = branch.Box[parameter];
            double[] middle = Array.ConvertAll(branch.Box, other => other.Middle);
            if (problem.Probe(middle) is { IsFeasible: true } probe && probe.IsBetterThan(problem.Best))
            {
                LineSearch.Run(problem, middle, parameter, range);
            }

            open.Enqueue(Half(branch, parameter, range.Low, range.Middle));
            open.Enqueue(Half(branch, parameter, range.Middle, range.High));
        }

        return open.Count == 0;
    }

    /// <summary>Without an objective, every cost is 0, and the response time is what a plan is chosen by.</summary>
    private bool IsNoBetterToNineDigits(Branch branch)
    {
        if (problem.Best is not { IsFeasible: true } best)
        {
            return false;
        }

        return problem.Objective is null
            ? branch.LeastTime >= best.Analysis!.ResponseTime * (1 - RealTolerance)
            : branch.LeastCost >= best.Cost - RealTolerance * Math.Abs(best.Cost);
    }

    /// <summary>A box, what is known to hold throughout it, and bounds on its feasible plans.</summary>
    private sealed record Branch(
        Interval[] Box,
        Network? Routed,
        AdditiveBound? Additive,
        double LeastCost,
        double LeastTime
    );
}
