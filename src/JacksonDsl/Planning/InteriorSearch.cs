using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Planning;

/// <summary>
/// Searches several real parameters for a local optimum. Results are infinite where the network is unstable, so it first finds a
/// feasible point and then stays inside, behind a barrier.
/// </summary>
internal sealed class InteriorSearch(PlanProblem problem, Interval[] box, int[] free)
{
    private const int Starts = 3;

    private readonly int[] _variableRows =
    [
        .. Enumerable
            .Range(0, problem.Definition.Leftovers.Length)
            .Where(node => !problem.Definition.Leftovers[node].IsConstant),
    ];

    public void Run()
    {
        // Coordinates run from 0 to 1. The defaults are a valid network, which a point picked blindly may not be.
        double[] defaults = Array.ConvertAll(free, parameter =>
            (problem.Definition.Parameters[parameter].Default - box[parameter].Low)
            / (box[parameter].High - box[parameter].Low)
        );
        IEnumerable<double[]> spread = Enumerable
            .Range(0, 16 * free.Length)
            .Select(point => free.Select((_, axis) => (0.5 + point * Math.Sqrt(2 + axis * 1.37)) % 1).ToArray());
        (double[] Point, Candidate Candidate)[] starts =
        [
            .. spread
                .Prepend(defaults)
                .Select(point => Array.ConvertAll(point, share => Math.Max(1e-6, Math.Min(1 - 1e-6, share))))
                .TakeWhile(_ => problem.Budget.AllowsMore())
                .Select(point => (point, At(point))),
        ];
        foreach (
            (double[] start, _) in starts
                .Where(start => start.Candidate.Analysis is not null)
                .OrderBy(start => (start.Candidate.Shortfall ?? -1, start.Candidate.Cost))
                .Take(Starts)
        )
        {
            Descend(MakeFeasible(MakeFeasible(start, stabilityOnly: true), stabilityOnly: false));
        }

        // A barrier never quite reaches an edge, and stalls at a kink; a pass along each axis does neither.
        foreach (
            int parameter in free.Where(_ =>
                problem.Best is { IsFeasible: true } best
                && box.Select((range, index) => !range.IsPoint || range.Low == best.Arguments[index])
                    .All(inside => inside)
            )
        )
        {
            LineSearch.Run(problem, problem.Best!.Arguments, parameter, box[parameter]);
        }
    }

    private static IEnumerable<double> SpareCapacities(NetworkAnalysis analysis) =>
        analysis.Network.Topology.IsClosed
            ? []
            : analysis.Network.Stations.Select(
                (station, node) => 1 - analysis.Network.ArrivalRate * analysis[node].Visits / station.Capacity
            );

    private Candidate At(double[] point)
    {
        double[] arguments = Array.ConvertAll(box, range => range.Low);
        for (int axis = 0; axis < free.Length; axis++)
        {
            arguments[free[axis]] += point[axis] * (box[free[axis]].High - box[free[axis]].Low);
        }

        return Array.TrueForAll(point, share => share is >= 0 and <= 1)
            ? problem.Evaluate(arguments)
            : problem.Probe(arguments);
    }

    /// <summary>What must stay above 0 for the network to be valid and inside the box.</summary>
    private IEnumerable<double> Walls(double[] point, NetworkAnalysis analysis) =>
        point
            .Concat(point.Select(share => 1 - share))
            .Concat(_variableRows.Select(node => analysis.Network.Values.Leftovers[node] + 2 * Rounding.Tolerance));

    private double[] MakeFeasible(double[] point, bool stabilityOnly)
    {
        for (double wanted = 1e-2; wanted > 1e-9 && Shortfall(point, 1e-10) is [> 0, ..]; wanted /= 100)
        {
            point = new BarrierMethod(trial => Shortfall(trial, wanted), problem.Budget).Minimize(
                point,
                stopAt: wanted * wanted / 4
            );
        }

        return point;

        double[]? Shortfall(double[] trial, double wanted)
        {
            Candidate candidate = At(trial);
            if (candidate.Analysis is not { } analysis || !(stabilityOnly || analysis.IsStable))
            {
                return null;
            }

            IEnumerable<double> margins = candidate.Margins.Where(
                (_, index) =>
                    !problem.Requirements[index].Value.IsFlag
                    && !(stabilityOnly && problem.Requirements[index].Excess.Term.UsesResults)
            );
            return
            [
                margins.Concat(SpareCapacities(analysis)).Sum(margin => Math.Pow(Math.Max(0, wanted - margin), 2)),
                .. Walls(trial, analysis),
            ];
        }
    }

    private void Descend(double[] start) =>
        new BarrierMethod(
            point =>
                At(point) is { Analysis: { IsStable: true } analysis } candidate
                    ?
                    [
                        problem.Objective is null ? analysis.ResponseTime : candidate.Cost,
                        .. Walls(point, analysis),
                        .. SpareCapacities(analysis),
                        .. candidate.Margins.Where((_, index) => !problem.Requirements[index].Value.IsFlag),
                    ]
                    : null,
            problem.Budget
        ).Minimize(start, stopAt: double.NegativeInfinity);
}
