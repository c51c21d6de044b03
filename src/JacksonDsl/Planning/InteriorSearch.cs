using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// Searches several real parameters for a local optimum. Results are infinite where the network is unstable, so it
/// first finds a feasible point and then stays inside, behind a barrier.
/// </summary>
internal sealed class InteriorSearch(PlanProblem problem, Interval[] box, int[] free)
{
    private const int Starts = 3;
    private const int TrialsAnAxis = 16;

    /// <summary>A start keeps this far from the sides of the box, where the barrier is infinite.</summary>
    private const double Inset = 1e-6;

    /// <summary>The margin sought on every requirement falls a hundredfold from the first to the last.</summary>
    private const double FirstMargin = 1e-2;
    private const double LastMargin = 1e-9;

    /// <summary>A point with this margin on every requirement is inside, and none is sought.</summary>
    private const double EnoughMargin = 1e-10;

    /// <summary>The nodes whose probabilities leave a remainder that depends on parameters.</summary>
    private readonly int[] _variableRows =
    [
        .. Enumerable
            .Range(0, problem.Definition.Leftovers.Length)
            .Where(node => !problem.Definition.Leftovers[node].IsConstant),
    ];

    public void Run()
    {
        foreach (Trial start in PickStarts())
        {
            double[] stable = MakeFeasible(start.Point, stabilityOnly: true);
            double[] feasible = MakeFeasible(stable, stabilityOnly: false);
            new BarrierMethod(CostAndConstraints, problem.Budget).Minimize(feasible, stopAt: double.NegativeInfinity);
        }

        // A barrier never quite reaches an edge, and stalls at a kink; a pass along each axis does neither.
        foreach (int parameter in free)
        {
            if (problem.Best is { IsFeasible: true } best && HasFixedValuesOfBox(best))
            {
                LineSearch.Run(problem, best.Arguments, parameter, box[parameter]);
            }
        }
    }

    private static IEnumerable<double> SpareCapacities(NetworkAnalysis analysis)
    {
        Network network = analysis.Network;
        if (network.Topology.IsClosed)
        {
            return [];
        }

        if ((network.Features & FeatureSets.Losses) != 0)
        {
            // A node that sheds is stable at any load, and the others have to serve only what is not lost.
            return analysis
                .Nodes.Where(node => !node.Station.Room.Sheds)
                .Select(node => 1 - node.ArrivalRate * (1 - node.LossProbability) / node.Station.Capacity);
        }

        return network.Stations.Select(
            (station, node) => 1 - network.ArrivalRate * analysis[node].Visits / station.Capacity
        );
    }

    private bool HasFixedValuesOfBox(Candidate candidate)
    {
        for (int parameter = 0; parameter < box.Length; parameter++)
        {
            if (box[parameter].IsPoint && box[parameter].Low != candidate.Arguments[parameter])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The best few of some points: the feasible ones by cost, and then those nearest to being so.</summary>
    private IEnumerable<Trial> PickStarts()
    {
        List<Trial> trials = [];
        foreach (double[] shares in TrialPoints())
        {
            if (!problem.Budget.AllowsMore())
            {
                break;
            }

            double[] point = Array.ConvertAll(shares, share => Math.Max(Inset, Math.Min(1 - Inset, share)));
            Candidate candidate = At(point);
            if (candidate.Analysis is not null)
            {
                trials.Add(new Trial(point, candidate.Shortfall ?? Trial.NoShortfall, candidate.Cost));
            }
        }

        return trials.OrderBy(trial => trial.Shortfall).ThenBy(trial => trial.Cost).Take(Starts);
    }

    /// <summary>
    /// Coordinates run from 0 to 1. The defaults are a valid network, which a point picked blindly may not be.
    /// </summary>
    private IEnumerable<double[]> TrialPoints()
    {
        yield return Array.ConvertAll(free, ShareOfDefault);

        for (int trial = 0; trial < TrialsAnAxis * free.Length; trial++)
        {
            double[] point = new double[free.Length];
            for (int axis = 0; axis < point.Length; axis++)
            {
                // A different irrational stride on each axis spreads the points evenly.
                double stride = Math.Sqrt(2 + axis * 1.37);
                point[axis] = (0.5 + trial * stride) % 1;
            }

            yield return point;
        }
    }

    private double ShareOfDefault(int parameter)
    {
        Interval range = box[parameter];
        return (problem.Definition.Parameters[parameter].Default - range.Low) / (range.High - range.Low);
    }

    /// <summary>A point outside the box serves for a slope, but may not become the plan.</summary>
    private Candidate At(double[] point)
    {
        double[] arguments = Array.ConvertAll(box, range => range.Low);
        for (int axis = 0; axis < free.Length; axis++)
        {
            Interval range = box[free[axis]];
            arguments[free[axis]] += point[axis] * (range.High - range.Low);
        }

        bool isInBox = Array.TrueForAll(point, share => share is >= 0 and <= 1);
        return isInBox ? problem.Evaluate(arguments) : problem.Probe(arguments);
    }

    /// <summary>What must stay above 0 for the network to be valid and inside the box.</summary>
    private List<double> Walls(double[] point, NetworkAnalysis analysis)
    {
        List<double> walls = [.. point];
        foreach (double share in point)
        {
            walls.Add(1 - share);
        }

        foreach (int node in _variableRows)
        {
            walls.Add(analysis.Network.Values.Leftovers[node] + 2 * Rounding.Tolerance);
        }

        return walls;
    }

    /// <summary>
    /// The margins that have a slope, which a flag's has not. While only stability is sought, results do not count.
    /// </summary>
    private List<double> Margins(Candidate candidate, bool stabilityOnly)
    {
        List<double> margins = [];
        for (int index = 0; index < candidate.Margins.Length; index++)
        {
            Requirement requirement = problem.Requirements[index];
            bool isPostponed = stabilityOnly && requirement.Excess.Term.UsesResults;
            if (!requirement.Value.IsFlag && !isPostponed)
            {
                margins.Add(candidate.Margins[index]);
            }
        }

        return margins;
    }

    private double[] MakeFeasible(double[] point, bool stabilityOnly)
    {
        for (double wanted = FirstMargin; wanted > LastMargin; wanted /= 100)
        {
            double[]? values = ShortfallAndWalls(point, EnoughMargin, stabilityOnly);
            bool fallsShort = values is not null && values[0] > 0;
            if (!fallsShort)
            {
                break;
            }

            // Once the sum of squares is down to this, every margin is at least half of what is wanted.
            double enough = wanted * wanted / 4;
            var barrier = new BarrierMethod(trial => ShortfallAndWalls(trial, wanted, stabilityOnly), problem.Budget);
            point = barrier.Minimize(point, stopAt: enough);
        }

        return point;
    }

    /// <summary>The sum of the squares by which the margins fall short of what is wanted, and then the walls.</summary>
    private double[]? ShortfallAndWalls(double[] point, double wanted, bool stabilityOnly)
    {
        Candidate candidate = At(point);
        if (candidate.Analysis is not { } analysis || (!stabilityOnly && !analysis.IsStable))
        {
            return null;
        }

        List<double> margins = [.. Margins(candidate, stabilityOnly), .. SpareCapacities(analysis)];
        double shortfall = margins.Sum(margin => Math.Pow(Math.Max(0, wanted - margin), 2));
        return [shortfall, .. Walls(point, analysis)];
    }

    private double[]? CostAndConstraints(double[] point)
    {
        Candidate candidate = At(point);
        if (candidate.Analysis is not { IsStable: true } analysis)
        {
            return null;
        }

        double cost = problem.Objective is null ? analysis.ResponseTime : candidate.Cost;
        List<double> margins = Margins(candidate, stabilityOnly: false);
        return [cost, .. Walls(point, analysis), .. SpareCapacities(analysis), .. margins];
    }

    private sealed record Trial(double[] Point, double Shortfall, double Cost)
    {
        /// <summary>For a feasible point, which comes before all others.</summary>
        public const double NoShortfall = -1;
    }
}
