using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>Branch and bound over the whole parameters. A box is dropped only by a bound that provably holds.</summary>
internal sealed class BoxSearch(PlanProblem problem)
{
    private const double Slack = 1e-11;
    private const double RealTolerance = 1e-9;
    private const int MostProofBoxes = 400;

    private readonly int[] _routingParameters = [.. new Tape(problem.Definition.Probabilities).Parameters];
    private readonly int[] _trafficParameters = [.. new Tape(Dependence.TrafficTerms(problem.Definition)).Parameters];

    /// <summary>The single choices that no bound ruled out at the time, and that could not be solved.</summary>
    private readonly List<UnsolvedChoice> _unsolved = [];

    private bool _areRealsProven = true;

    /// <summary>Makes it a search for a good plan, which proves nothing. See <see cref="Envelope"/>.</summary>
    public bool TrustsPercentiles { get; init; }

    /// <summary>Whether everything that was not ruled out has been searched exactly.</summary>
    public bool IsProven => _areRealsProven && Obstacle is null;

    /// <summary>Why a choice that might beat the best could not be solved; null if there is no such choice.</summary>
    public string? Obstacle => _unsolved.Find(choice => !IsRuledOut(choice.Point))?.Obstacle;

    public void Run(Interval[] box)
    {
        if (Array.TrueForAll(box, range => range.IsPoint))
        {
            SearchReals(new Branch(box, Routed: null, Additive: null, double.NegativeInfinity, LeastTime: 0));
            return;
        }

        problem.Evaluate(problem.DefaultsWithin(box));
        problem.Evaluate(Array.ConvertAll(box, range => range.Low));
        problem.Evaluate(Array.ConvertAll(box, range => range.High));
        var open = new Stack<Branch>([Bound(box, parent: null)]);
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

            if (PickWhole(branch.Box) is { } parameter)
            {
                PushHalves(branch, parameter, open);
            }
            else
            {
                SearchReals(branch);
            }
        }
    }

    private static bool IsMorePromising(Branch branch, Branch other)
    {
        int byCost = branch.LeastCost.CompareTo(other.LeastCost);
        if (byCost != 0)
        {
            return byCost < 0;
        }

        return branch.LeastTime.CompareTo(other.LeastTime) < 0;
    }

    private static bool IsSurelyBroken(Requirement requirement, Envelope envelope)
    {
        double leastExcess = envelope.Of(requirement.Excess).Low;
        return leastExcess > 0 && leastExcess > Slack * SmallerEnd(envelope.Of(requirement.Limit));
    }

    private static double SmallerEnd(Interval range) => Math.Min(Math.Abs(range.Low), Math.Abs(range.High));

    /// <summary>The more promising half goes on top, so that a good plan is found early and rules out more.</summary>
    private void PushHalves(Branch branch, int parameter, Stack<Branch> open)
    {
        Interval range = branch.Box[parameter];
        double middle = Math.Floor(range.Middle);
        Branch lower = Half(branch, parameter, range.Low, middle);
        Branch upper = Half(branch, parameter, middle + 1, range.High);
        if (IsMorePromising(upper, lower))
        {
            open.Push(lower);
            open.Push(upper);
        }
        else
        {
            open.Push(upper);
            open.Push(lower);
        }
    }

    /// <summary>The whole parameter to split next; null if all are fixed.</summary>
    private int? PickWhole(Interval[] box)
    {
        int? picked = null;
        for (int parameter = 0; parameter < box.Length; parameter++)
        {
            bool canSplit = problem.Definition.Parameters[parameter].IsWhole && !box[parameter].IsPoint;
            if (canSplit && (picked is null || SplitsBefore(parameter, picked.Value, box)))
            {
                picked = parameter;
            }
        }

        return picked;
    }

    /// <summary>
    /// Parameters that move traffic come first, since the other bounds are weak or absent until they are fixed.
    /// </summary>
    private bool SplitsBefore(int parameter, int other, Interval[] box)
    {
        bool movesRoutes = _routingParameters.Contains(parameter);
        if (movesRoutes != _routingParameters.Contains(other))
        {
            return movesRoutes;
        }

        bool movesTraffic = _trafficParameters.Contains(parameter);
        if (movesTraffic != _trafficParameters.Contains(other))
        {
            return movesTraffic;
        }

        return box[parameter].High - box[parameter].Low > box[other].High - box[other].Low;
    }

    private Branch Half(Branch parent, int parameter, double low, double high)
    {
        Interval[] box = [.. parent.Box];
        box[parameter] = new(low, high);
        return Bound(box, parent);
    }

    private Branch Bound(Interval[] box, Branch? parent)
    {
        Network? routed = parent?.Routed ?? FindRouted(box);
        AdditiveBound? additive = parent?.Additive ?? AdditiveBound.TryCreate(problem, box);
        var hopeless = new Branch(box, routed, additive, LeastCost: double.PositiveInfinity, LeastTime: 0);
        double additiveCost = additive?.LeastCost(box) ?? double.NegativeInfinity;
        if (IsRuledOut(hopeless with { LeastCost = additiveCost }))
        {
            return hopeless;
        }

        problem.Budget.Spend();
        var envelope = new Envelope(problem.Definition, box, routed, problem.Budget.Cancellation)
        {
            TrustsPercentiles = TrustsPercentiles,
        };

        // A price list is quick to bound, and a percentile is not.
        bool isPriced = problem.Objective is { Measure.Term.UsesResults: false };
        if (isPriced && IsRuledOut(hopeless with { LeastCost = Math.Min(LeastCostIn(envelope), double.MaxValue) }))
        {
            return hopeless;
        }

        if (envelope.IsHopeless || Array.Exists(problem.Requirements, item => IsSurelyBroken(item, envelope)))
        {
            return hopeless;
        }

        // An infinite bound would say that nothing is feasible, and a feasible plan may have an infinite cost.
        double envelopeCost = Math.Min(LeastCostIn(envelope), double.MaxValue);
        return new Branch(box, routed, additive, Math.Max(additiveCost, envelopeCost), envelope.ResponseTime.Low);
    }

    private double LeastCostIn(Envelope envelope)
    {
        if (problem.Objective is not { } objective)
        {
            return 0;
        }

        Interval range = envelope.Of(objective.Measure);
        return objective.IsMaximum ? -range.High : range.Low;
    }

    /// <summary>A network with sources and the routing that holds throughout the box, if one does.</summary>
    private Network? FindRouted(Interval[] box)
    {
        bool isRoutingFixed = Array.TrueForAll(_routingParameters, parameter => box[parameter].IsPoint);
        if (!isRoutingFixed || problem.Definition.Topology.IsClosed)
        {
            return null;
        }

        return problem.Definition.Instantiate(Array.ConvertAll(box, range => range.High)).Network;
    }

    private bool IsRuledOut(Branch branch)
    {
        if (double.IsPositiveInfinity(branch.LeastCost))
        {
            return true;
        }

        if (problem.Best is not { IsFeasible: true } best)
        {
            return false;
        }

        if (branch.LeastCost > best.Cost + Slack * Math.Abs(best.Cost))
        {
            return true;
        }

        bool costsNoLess = branch.LeastCost >= best.Cost - Rounding.Tolerance * Math.Abs(best.Cost);
        return costsNoLess && branch.LeastTime >= best.Analysis!.ResponseTime;
    }

    private void SearchReals(Branch branch)
    {
        int[] free = [.. Enumerable.Range(0, branch.Box.Length).Where(parameter => !branch.Box[parameter].IsPoint)];
        double[] start = Array.ConvertAll(branch.Box, range => range.Low);
        if (free.Length == 0)
        {
            if (problem.Evaluate(start).Obstacle is { } obstacle)
            {
                _unsolved.Add(new UnsolvedChoice(branch, obstacle));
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

    /// <summary>
    /// Tries to show by bounds that no value of a real parameter does better than the best plan, to 1e-9.
    /// </summary>
    private bool Prove(Branch whole, int parameter)
    {
        if (whole.Routed is null)
        {
            return false;
        }

        var open = new Queue<Branch>([whole]);
        for (int boxes = 0; open.Count > 0; boxes++)
        {
            if (boxes == MostProofBoxes || !problem.Budget.AllowsMore())
            {
                return false;
            }

            Branch branch = open.Dequeue();
            if (IsRuledOut(branch) || IsNoBetterToNineDigits(branch))
            {
                continue;
            }

            Interval range = branch.Box[parameter];
            double[] middle = Array.ConvertAll(branch.Box, other => other.Middle);
            Candidate probe = problem.Probe(middle);
            if (probe.IsFeasible && probe.IsBetterThan(problem.Best))
            {
                LineSearch.Run(problem, middle, parameter, range);
            }

            open.Enqueue(Half(branch, parameter, range.Low, range.Middle));
            open.Enqueue(Half(branch, parameter, range.Middle, range.High));
        }

        return true;
    }

    /// <summary>Without an objective, every cost is 0, and the response time is what a plan is chosen by.</summary>
    private bool IsNoBetterToNineDigits(Branch branch)
    {
        if (problem.Best is not { IsFeasible: true } best)
        {
            return false;
        }

        if (problem.Objective is null)
        {
            return branch.LeastTime >= best.Analysis!.ResponseTime * (1 - RealTolerance);
        }

        return branch.LeastCost >= best.Cost - RealTolerance * Math.Abs(best.Cost);
    }

    private sealed record UnsolvedChoice(Branch Point, string Obstacle);

    /// <summary>A box, what is known to hold throughout it, and bounds on its feasible plans.</summary>
    private sealed record Branch(
        Interval[] Box,
        Network? Routed,
        AdditiveBound? Additive,
        double LeastCost,
        double LeastTime
    );
}
